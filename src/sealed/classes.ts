import { complaint } from "../support/checks.ts";

/** Any class, abstract ones and those with private constructors included. */
export interface AnyClass<Instance = unknown> {
  /** The class's name. */
  readonly name: string;
  /** What its instances inherit from. */
  readonly prototype: Instance;
}

/** A class that anyone may extend; made by {@linkcode nonSealed}. */
export interface NonSealed<C extends AnyClass> {
  /** The class that is opened. */
  readonly opened: C;
}

export const permitted: WeakMap<object, readonly AnyClass[]> = new WeakMap();
const opened = new WeakSet<object>();
/** Classes that have been constructed, and their ancestors: their rules can no longer change. */
const inUse = new WeakSet<object>();

export const parentOf = (type: AnyClass): AnyClass => Object.getPrototypeOf(type);
const nameOf = (type: AnyClass): string => type.name || "an anonymous class";

function whatItPermits(type: AnyClass): string {
  return `${nameOf(type)} permits ${permitted.get(type)!.map(nameOf).join(", ") || "nothing"}`;
}

/** Walks down from the root to `type`, and throws at the first step that is not allowed. */
function checkLineage(type: AnyClass): void {
  const lineage = [type];
  while (lineage[0] && parentOf(lineage[0]) !== Sealed) lineage.unshift(parentOf(lineage[0]));
  const refuse = (why: string): TypeError =>
    new TypeError(`Cannot construct ${nameOf(type)}: ${why}`);
  if (!lineage[0]) throw refuse("it does not extend Sealed");
  if (!permitted.has(lineage[0])) throw refuse(`call permit(${nameOf(lineage[0])}, […]) first`);
  let isOpen = false;
  for (let i = 1; i < lineage.length; i++) {
    const parent = lineage[i - 1]!;
    const child = lineage[i]!;
    const allowed = permitted.get(parent);
    const step = `${nameOf(child)} may not extend ${nameOf(parent)}`;
    if (allowed && !allowed.includes(child)) throw refuse(`${step}: ${whatItPermits(parent)}`);
    if (!allowed && !isOpen) {
      throw refuse(`${step}, which is final: ${whatItPermits(lineage[i - 2]!)}`);
    }
    if (allowed) isOpen = opened.has(child);
  }
  for (const checked of lineage) inUse.add(checked);
}

/**
 * The base of a sealed class hierarchy. Only the subclasses named in {@linkcode permit} can be
 * constructed.
 *
 * @example
 * ```ts
 * import { permit, Sealed } from "@cortado/core";
 * import { assertThrows } from "@std/assert";
 *
 * abstract class Shape extends Sealed {}
 * class Circle extends Shape {}
 * permit(Shape, [Circle]);
 *
 * class Blob extends Shape {}
 * assertThrows(() => new Blob(), TypeError, "Shape permits Circle");
 * ```
 */
export abstract class Sealed {
  /**
   * Checks that the class being constructed is permitted.
   *
   * @throws {TypeError} If it is not, or if `permit` has not been called for the root of its
   * hierarchy.
   */
  constructor() {
    if (!inUse.has(new.target)) checkLineage(new.target);
  }
}

/**
 * Marks a class in a {@linkcode permit} list as open to any subclass.
 *
 * @returns A marker for that list. The class is opened only when `permit` gets it.
 *
 * @example
 * ```ts
 * import { nonSealed, permit, Sealed } from "@cortado/core";
 * import { assertInstanceOf } from "@std/assert";
 *
 * abstract class Shape extends Sealed {}
 * class Polygon extends Shape {}
 * permit(Shape, [nonSealed(Polygon)]);
 *
 * class Triangle extends Polygon {}
 * assertInstanceOf(new Triangle(), Shape);
 * ```
 */
export function nonSealed<C extends AnyClass>(type: C): NonSealed<C> {
  return { opened: type };
}

/**
 * Seals `parent`, once, by naming its direct subclasses. The rule is enforced when a class is
 * constructed, not when it is declared.
 *
 * @param parent A class that extends `Sealed`, directly or not.
 * @param subclasses Each is final, unless it is wrapped in `nonSealed()` or sealed in turn.
 * @returns The classes in the same order, from which `Infer` makes a union type.
 * @throws {TypeError} If `parent` is sealed already, is non-sealed or has instances, or if a class
 * is listed twice or does not extend it directly.
 *
 * @example
 * ```ts
 * import { type Infer, permit, Sealed } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * abstract class Shape extends Sealed {}
 * class Circle extends Shape { radius = 1; }
 * class Square extends Shape { side = 1; }
 * const shapes = permit(Shape, [Circle, Square]);
 *
 * const shape: Infer<typeof shapes> = new Circle();
 * assertEquals(shapes.findIndex((type) => shape instanceof type), 0);
 * ```
 */
export function permit<
  Base,
  const List extends readonly (AnyClass<Base> | NonSealed<AnyClass<Base>>)[],
>(
  parent: AnyClass<Base>,
  subclasses: List,
): { readonly [I in keyof List]: List[I] extends NonSealed<infer C> ? C : List[I] } {
  if (typeof parent !== "function" || !((parent as AnyClass).prototype instanceof Sealed)) {
    throw new TypeError(complaint("seal a class", "it must extend Sealed", parent));
  }
  const action = `seal ${nameOf(parent)}`;
  const refuse = (why: string): TypeError => new TypeError(`Cannot ${action}: ${why}`);
  if (permitted.has(parent)) throw refuse(`it is sealed already: ${whatItPermits(parent)}`);
  if (opened.has(parent)) throw refuse("it is non-sealed");
  if (inUse.has(parent)) throw refuse("it has instances already");
  if (!Array.isArray(subclasses as unknown)) {
    throw new TypeError(complaint(action, "subclasses must be an array", subclasses));
  }
  const classes = subclasses.map((entry): AnyClass => {
    const type = typeof entry === "function" ? entry : (entry as NonSealed<AnyClass>)?.opened;
    if (typeof type !== "function" || parentOf(type) !== parent) {
      throw new TypeError(complaint(action, "each class must extend it directly", type ?? entry));
    }
    if (type !== entry && permitted.has(type)) {
      throw refuse(`${nameOf(type)} is sealed, and cannot be opened`);
    }
    return type;
  });
  if (new Set(classes).size < classes.length) throw refuse("a class is listed twice");
  classes.forEach((type, i) => type !== subclasses[i] && opened.add(type));
  permitted.set(parent, Object.freeze(classes));
  return classes as never;
}

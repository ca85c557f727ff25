// Turns nodes into specs. Where several parts of an intersection describe one value, they become one
// spec, so that what one part drops, fills in or converts cannot disturb another.
import type { LazyNode } from "../patterns/nodes/lazy.ts";
import { MessageNode } from "../patterns/nodes/message.ts";
import type { PatternNode } from "../patterns/nodes/node.ts";
import { SealedNode } from "../patterns/nodes/sealed.ts";
import { containerSpecs } from "./build_containers.ts";
import { sealedSpec } from "./build_sealed.ts";
import {
  flattened,
  hasOptions,
  insideSchema,
  isStructure,
  mayConvert,
  ownRulesOf,
  type Part,
  settlesSort,
} from "./parts.ts";
import { arePure, NO_SPECS, type Spec, type TextType } from "./specs.ts";

/** How many combinations of alternatives the intersections in one pattern may have. */
const MAX_COMBINATIONS = 20_000;

interface Shelf {
  spec?: Spec;
  readonly next: WeakMap<object, Shelf>;
}

/** The specs of sealed unions, schemas and lazy patterns. A pattern that recurs finds itself here. */
const shelves: Shelf = { next: /* @__PURE__ */ new WeakMap() };

export function allOf(children: readonly Spec[], node: PatternNode): Spec {
  if (children.length === 1) return children[0]!;
  return { kind: "all", node, children, isPure: arePure(children) };
}

function textTypeOf(node: PatternNode): TextType | undefined {
  const type = node.kind === "literal"
    ? typeof node.value
    : (node.kind === "typeof" || node.kind === "refined") && node.type;
  return type === "number" || type === "bigint" || type === "boolean" ? type : undefined;
}

function convertsText(spec: Spec): boolean {
  if (spec.kind === "leaf") return spec.from !== undefined;
  return ["union", "all", "message", "checked"].includes(spec.kind) &&
    spec.children.some(convertsText);
}

function unionOf(options: readonly Spec[], node: PatternNode): Spec {
  const flat = options.flatMap((option) => option.kind === "union" ? option.children : [option]);
  // Text that an alternative takes as it is must not be guessed to be a number.
  const children = [
    ...flat.filter((option) => !convertsText(option)),
    ...flat.filter(convertsText),
  ];
  return { kind: "union", node, children, isPure: arePure(children) };
}

export class Builder {
  #lazies: WeakMap<object, LazyNode> | undefined;
  #combinations = 0;

  /** The spec of the values that pass all of `parts`. `node` puts it in words. */
  specOf(parts: readonly Part[], node: PatternNode = parts[0]!.node): Spec {
    const [first] = parts;
    const isSingle = parts.length === 1 && first!.node.kind !== "intersection" &&
      first!.node.kind !== "select";
    if (isSingle) return this.#single(first!);
    const flat = flattened(parts);
    return flat.length === 1 ? this.#single(flat[0]!) : this.#intersection(flat, node);
  }

  #single(part: Part): Spec {
    const { node, mode } = part;
    if (node.kind === "union" || isStructure(node)) return this.#merged([part], node, false);
    const children = NO_SPECS;
    if (node.kind === "schema") {
      return {
        kind: "foreign",
        node,
        children,
        isPure: false,
        schema: node.schema,
        defaults: part.defaults,
      };
    }
    const from = mode.fromText ? textTypeOf(node) : undefined;
    return { kind: "leaf", node, children, isPure: node.isPure, from };
  }

  #intersection(parts: readonly Part[], node: PatternNode): Spec {
    const structures = parts.filter((part) => isStructure(part.node));
    const isSettled = parts.some((part) => settlesSort(part.node));
    const isParsed = structures.some(hasOptions);
    const areMerged = isParsed || structures.some((part) => mayConvert(part.node)) ||
      structures.every((part) => part.node.kind === "fields" && part.node.isPure);
    checkKeysCanBeTold(parts, structures);
    const specs = parts.flatMap((part) => {
      if (!structures.includes(part)) return [this.#single(part)];
      if (!areMerged) return [this.#merged([part], part.node, isSettled)];
      const words = structures.length === 1 ? part.node : node;
      return part === structures[0] ? [this.#merged(structures, words, isSettled)] : [];
    });
    // With options, the other parts judge what has been parsed.
    const parses = (spec: Spec): boolean =>
      convertsText(spec) || (isParsed && spec.kind !== "leaf" && spec.kind !== "foreign");
    return allOf([...specs.filter(parses), ...specs.filter((spec) => !parses(spec))], node);
  }

  /** Takes apart the first of `parts` that wraps or offers others, until only containers are left. */
  #merged(parts: readonly Part[], node: PatternNode, isSettled: boolean): Spec {
    const part = parts.find(({ node, whole }) =>
      !whole && (node instanceof SealedNode || !["fields", "items", "entries"].includes(node.kind))
    );
    if (!part) return allOf(containerSpecs(this, parts, isSettled), node);
    const withInstead = (...others: Part[]): Spec => {
      const list = parts.flatMap((each) => each === part ? others : [each]);
      this.#count(parts.length - 1);
      return isSettled && list.every(isBareStructure)
        ? this.#merged(list, list[0]!.node, true)
        : this.specOf(list);
    };
    const { node: opened } = part;
    if (opened instanceof MessageNode) {
      const child = withInstead({ ...part, node: opened.child });
      return { kind: "message", node, children: [child], isPure: child.isPure, text: opened.text };
    }
    if (opened.kind === "union") {
      return unionOf(opened.children.map((node) => withInstead({ ...part, node })), node);
    }
    return this.#shelved(parts, isSettled, () => {
      if (opened instanceof SealedNode) return sealedSpec(this, part, parts, withInstead);
      if (opened.kind === "lazy") {
        const resolve = (): Spec => {
          this.#combinations = 0;
          return withInstead({ ...part, node: this.#sameAs(opened).node });
        };
        const children = NO_SPECS;
        return { kind: "lazy", node, children, isPure: false, resolve, resolved: undefined };
      }
      const rules = ownRulesOf(opened)!;
      const child = withInstead(insideSchema(part, rules));
      if (!rules.check) return child;
      const { check } = rules;
      return {
        kind: "checked",
        node,
        children: [child],
        isPure: false,
        check,
        tagKey: part.tagKey,
      };
    });
  }

  #count(otherParts: number): void {
    if (otherParts > 0) this.#combinations++;
    if (this.#combinations <= MAX_COMBINATIONS) return;
    throw new RangeError(
      `Cannot use the pattern: its intersections of unions have more than ${MAX_COMBINATIONS} ` +
        "combinations: put each union in a field of its own",
    );
  }

  /** Lazy nodes with one function are one pattern. */
  #sameAs(node: LazyNode): LazyNode {
    this.#lazies ??= new WeakMap();
    if (!this.#lazies.has(node.source)) this.#lazies.set(node.source, node);
    return this.#lazies.get(node.source)!;
  }

  #shelved(parts: readonly Part[], isSettled: boolean, build: () => Spec): Spec {
    // The parts of a variant are made for the occasion, and its union is on a shelf already.
    if (parts.some((part) => part.variant || part.whole || part.tagKey !== undefined)) {
      return build();
    }
    const keys = parts.flatMap(({ node, mode, defaults }) => [
      node.kind === "lazy" ? this.#sameAs(node) : ownRulesOf(node) ?? node,
      defaults ?? mode,
      mode,
    ]);
    let shelf = shelves;
    for (const key of isSettled ? [...keys, shelves] : keys) {
      if (!shelf.next.has(key)) shelf.next.set(key, { next: new WeakMap() });
      shelf = shelf.next.get(key)!;
    }
    shelf.spec ??= build();
    return shelf.spec;
  }
}

function isBareStructure({ node }: Part): boolean {
  return isStructure(node) && node.kind !== "intersection" && node.kind !== "select";
}

function checkKeysCanBeTold(parts: readonly Part[], structures: readonly Part[]): void {
  const isStrict = structures.some(({ node, mode }) =>
    node.kind === "fields" && mode.unknownKeys !== "keep"
  );
  if (!isStrict || !parts.some(({ node }) => node.kind === "schema" && !ownRulesOf(node))) return;
  throw new TypeError(
    "Cannot use the pattern: unknownKeys cannot tell which keys another library's schema in an " +
      'intersection knows: wrap that intersection in schemaOf(…, { unknownKeys: "keep" })',
  );
}

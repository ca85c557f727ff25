// Builds the pattern that an expression spells, with the core's own `P`. None of the user's code
// runs: whatever is not a literal or a combinator becomes a hole.
import type {
  ArrayExpression,
  CallExpression,
  NodePath,
  ObjectExpression,
} from "../babel_types.ts";
import {
  type HoleNode,
  NodeHolder,
  normalize,
  P,
  type PatternNode,
} from "@cortado/core/compiler-support";
import { LeaveAlone } from "../source_file.ts";
import { mainEntryOf } from "../specifiers.ts";
import { isFunctionLiteral, literalValue, propertyName, unwrapped } from "../syntax.ts";
import { isAnonymous } from "./expressions.ts";
import { probe } from "./hole_writer.ts";
import {
  type Hole,
  holesOf,
  resemblesStandIn,
  type Sort,
  SORTS,
  standInOf,
  type Subpattern,
} from "./subpatterns.ts";
import { quoted, type SiteCode } from "./site_code.ts";

/** An expression that is no part. If it is an object or tuple literal, `why` says what stops it. */
interface Unread {
  readonly why?: string;
}

/** A function of `P`, or a method of a pattern, as a part whose value is ready to be called. */
interface Combinator extends Subpattern {
  readonly value: (...args: unknown[]) => unknown;
}

function isSubpattern(read: Subpattern | Unread): read is Subpattern {
  return "events" in read;
}

/** Gives what `build` does. What it throws is for the run to throw. */
export function orLeaveAlone<T>(build: () => T): T {
  try {
    return build();
  } catch (error) {
    throw new LeaveAlone(`it is refused when it runs: ${(error as Error).message}`);
  }
}

function holderFrom(build: () => unknown): NodeHolder | undefined {
  try {
    const made = build();
    return made instanceof NodeHolder ? made : undefined;
  } catch {
    return undefined;
  }
}

/** The sort of an expression that shows what it is. An async function may be refused. */
function evidentSort(expression: NodePath): Sort | undefined {
  const { node } = unwrapped(expression);
  if (node.type === "RegExpLiteral") return "regex";
  return isFunctionLiteral(expression) && !Reflect.get(node, "async") ? "function" : undefined;
}

export class PatternReader {
  /** The part that each node was made by. */
  readonly parts: Map<PatternNode, Subpattern> = new Map();
  readonly #site: SiteCode;
  readonly #nodesAreBuilt: boolean;
  #serial = 0;

  /** `nodesAreBuilt` is for a matcher, whose code can refer to any node of the real pattern. */
  constructor(site: SiteCode, nodesAreBuilt: boolean) {
    this.#site = site;
    this.#nodesAreBuilt = nodesAreBuilt;
  }

  /** The pattern, or else why it has to be evaluated and tested as it is written. */
  read(expression: NodePath): Subpattern | string {
    const part = this.#child(expression);
    return isSubpattern(part) ? part : part.why!;
  }

  /** Reads what can only be a pattern. */
  #child(expression: NodePath): Subpattern | Unread {
    const read = this.#read(expression);
    if (isSubpattern(read) || (read.why && !this.#nodesAreBuilt)) return read;
    // An error would show the name that it takes from its key.
    if (isAnonymous(expression)) {
      throw new LeaveAlone("a function is written as a pattern: wrap it in P.when");
    }
    return this.#hole(expression, "pattern", true);
  }

  #read(expression: NodePath): Subpattern | Unread {
    const literal = literalValue(expression);
    if (literal && resemblesStandIn(literal.value)) return {};
    if (literal) return { value: literal.value, text: () => quoted(literal.value), events: [] };
    const path = unwrapped(expression);
    if (path.isObjectExpression()) return this.#object(path);
    if (path.isArrayExpression()) return this.#tuple(path);
    if (path.isCallExpression()) return this.#call(path);
    const member = this.#memberOfP(path);
    return member?.value instanceof NodeHolder ? member : {};
  }

  #memberOfP(expression: NodePath): Subpattern | undefined {
    const reference = this.#site.file.reference(expression);
    // Another specifier may be another copy of the core, whose patterns this one does not know.
    if (!reference || mainEntryOf(reference.specifier) !== mainEntryOf(this.#site.specifier)) {
      return undefined;
    }
    const [first, name, ...more] = reference.names;
    if (first !== "P" || name === undefined || more.length > 0 || !Object.hasOwn(P, name)) {
      return undefined;
    }
    return { value: Reflect.get(P, name), text: (P) => `${P}.${name}`, events: [] };
  }

  #hole(path: NodePath, sort: Sort, takesPrimitives: boolean): Subpattern {
    const standIn = this.#standIn(sort);
    const hole: Hole = {
      kind: "hole",
      path,
      name: this.#site.name(sort === "pattern" ? "part" : "argument"),
      standIn,
      node: standIn instanceof NodeHolder ? standIn.node as HoleNode : undefined,
      isInert: evidentSort(path) === sort,
      takesPrimitives,
    };
    return { value: standIn, text: () => hole.name, events: [hole] };
  }

  #standIn(sort: Sort): unknown {
    this.#serial++;
    return standInOf(sort, this.#serial);
  }

  #object(path: NodePath<ObjectExpression>): Subpattern | Unread {
    const fields: [string, Subpattern][] = [];
    for (const property of path.get("properties")) {
      const key = property.isObjectProperty() ? propertyName(property.node) : undefined;
      if (key === undefined || key === "__proto__" || key === "~standard") {
        return { why: "an object in the pattern has a spread, a method or a computed key" };
      }
      const child = this.#child(property.get("value") as NodePath);
      if (!isSubpattern(child)) return child;
      fields.push([key, child]);
    }
    return this.#container(
      Object.fromEntries(fields.map(([key, { value }]) => [key, value])),
      (P) => `{ ${fields.map(([key, child]) => `${quoted(key)}: ${child.text(P)}`).join(", ")} }`,
      fields.map(([, child]) => child),
    );
  }

  #tuple(path: NodePath<ArrayExpression>): Subpattern | Unread {
    const children: Subpattern[] = [];
    const values: unknown[] = [];
    const rests = new Set<Subpattern>();
    const unknownRest = {
      why: "a tuple in the pattern has a gap, or a rest that is not written out",
    };
    for (const element of path.get("elements") as NodePath[]) {
      if (!element.node) return unknownRest;
      if (!element.isSpreadElement()) {
        const child = this.#child(element);
        if (!isSubpattern(child)) return child;
        children.push(child);
        values.push(child.value);
        continue;
      }
      const rest = this.#read(element.get("argument"));
      if (
        !isSubpattern(rest) || !(rest.value instanceof NodeHolder && Symbol.iterator in rest.value)
      ) {
        return unknownRest;
      }
      children.push(rest);
      values.push(...rest.value as Iterable<unknown>);
      rests.add(rest);
    }
    const text = (P: string) =>
      `[${children.map((child) => (rests.has(child) ? "..." : "") + child.text(P)).join(", ")}]`;
    const part = this.#container(values, text, children);
    return rests.size === 0 || this.#canBeWritten(part)
      ? part
      : { why: "a tuple selects from its rest, and has parts that are known only at run time" };
  }

  #container(
    pattern: object,
    text: Subpattern["text"],
    children: readonly Subpattern[],
  ): Subpattern {
    const value = new NodeHolder(orLeaveAlone(() => normalize(pattern)));
    const part = { value, text, events: children.flatMap(({ events }) => events) };
    this.parts.set(value.node, part);
    return part;
  }

  #combinator(callee: NodePath): Combinator | undefined {
    const member = this.#memberOfP(callee);
    if (member) return typeof member.value === "function" ? member as Combinator : undefined;
    const path = unwrapped(callee);
    if (!path.isMemberExpression()) return undefined;
    const name = propertyName(path.node);
    if (!name || !/^[a-z]\w*$/.test(name) || name in Object.prototype) return undefined;
    const object = unwrapped(path.get("object"));
    const receiver = object.isCallExpression() ? this.#call(object) : this.#memberOfP(object);
    if (!receiver || !isSubpattern(receiver) || !(receiver.value instanceof NodeHolder)) {
      return undefined;
    }
    const method: unknown = Reflect.get(receiver.value, name);
    if (typeof method !== "function") return undefined;
    const text = (P: string) => `${receiver.text(P)}.${name}`;
    return { value: method.bind(receiver.value), text, events: receiver.events };
  }

  /** A call that cannot be taken apart is a hole as a whole. */
  #call(path: NodePath<CallExpression>): Subpattern | Unread {
    const combinator = this.#combinator(path.get("callee"));
    const paths: NodePath[] = path.get("arguments");
    if (!combinator || paths.some((argument) => argument.isSpreadElement())) return {};
    const reads = paths.map((argument) => this.#read(argument));
    if (reads.every(isSubpattern)) {
      orLeaveAlone(() => combinator.value(...reads.map(({ value }) => value)));
      return this.#called(combinator, reads, false) ?? {};
    }
    if (!this.#nodesAreBuilt && reads.some((read) => !isSubpattern(read) && read.why)) return {};
    const unread = paths.filter((_, i) => !isSubpattern(reads[i]!));
    const callWith = (fill: () => unknown) =>
      holderFrom(() =>
        combinator.value(...reads.map((read) => isSubpattern(read) ? read.value : fill()))
      );
    for (const sort of SORTS) {
      if (unread.some((argument) => (evidentSort(argument) ?? sort) !== sort)) continue;
      if (!callWith(() => this.#standIn(sort))) continue;
      if (sort !== "pattern" && !this.#onlyHandsOn(callWith, sort)) return {};
      const takesPrimitives = sort === "pattern" &&
        ["text", 1, undefined].every((primitive) =>
          callWith(() => primitive)?.node.describe(0) ===
            callWith(() => new NodeHolder(normalize(primitive)))?.node.describe(0)
        );
      const args = reads.map((read, i) =>
        isSubpattern(read) ? read : this.#hole(paths[i]!, sort, takesPrimitives)
      );
      const checksArguments = sort !== "pattern" && unread.some((path) => !evidentSort(path));
      return this.#called(combinator, args, checksArguments) ?? {};
    }
    return {};
  }

  /** Whether a combinator's test is the same for any argument, but for referring to that. */
  #onlyHandsOn(callWith: (fill: () => unknown) => NodeHolder | undefined, sort: Sort): boolean {
    const [first, second] = [0, 1].map(() => {
      const standIns: unknown[] = [];
      const holder = callWith(() => {
        standIns.push(this.#standIn(sort));
        return standIns.at(-1);
      });
      return holder && probe(holder.node, standIns).text;
    });
    return first !== undefined && first === second;
  }

  #called(
    combinator: Combinator,
    args: Subpattern[],
    checksArguments: boolean,
  ): Subpattern | undefined {
    const value = holderFrom(() => combinator.value(...args.map((argument) => argument.value)));
    if (!value) return undefined;
    const call: Subpattern = {
      value,
      text: (P) => `${combinator.text(P)}(${args.map((argument) => argument.text(P)).join(", ")})`,
      events: [combinator, ...args].flatMap(({ events }) => events),
    };
    this.parts.set(value.node, call);
    if (!this.#canBeWritten(call)) return undefined;
    if (!checksArguments && !holesOf(call).some(({ node }) => node)) return call;
    const name = this.#site.name("built");
    return {
      value,
      text: (P) => `(${name} ?? ${call.text(P)})`,
      events: [...call.events, { kind: "check", name, call, checksArguments }],
    };
  }

  /** In place, a node without a code form is made once for the site, so it can have no holes. */
  #canBeWritten(part: Subpattern): boolean {
    if (this.#nodesAreBuilt) return true;
    const standIns = holesOf(part).map(({ standIn }) => standIn);
    const { others, interpreted } = probe(normalize(part.value), standIns);
    return others.length === 0 &&
      interpreted.every((node) => this.parts.get(node)?.events.length === 0);
  }
}

// Writes a matcher's tree, which finds what it refers to in the cases that the run has built.
import {
  type Case,
  type Code,
  code,
  type PatternNode,
  TREE_TOOLS,
} from "@cortado/core/compiler-support";
import { LeaveAlone } from "../source_file.ts";
import { HoleWriter, isPrimitive } from "./hole_writer.ts";

function isNode(value: unknown): value is PatternNode {
  return typeof value === "object" && value !== null && "clauses" in value;
}

export class TreeWriter extends HoleWriter {
  /** For each value within reach, the expression that reads it from `cases` or `tools`. */
  readonly #sources = new Map<unknown, string>();
  readonly #standIns: ReadonlySet<unknown>;

  constructor(cases: readonly Case[], fallback: unknown, standIns: ReadonlySet<unknown>) {
    super();
    this.#standIns = standIns;
    this.#sources.set(fallback, "fallback");
    for (const [name, tool] of Object.entries(TREE_TOOLS)) this.#sources.set(tool, `tools.${name}`);
    cases.forEach((arm, i) => this.#addMembers(arm, `cases[${i}]`));
  }

  /** The expressions that give `refs` at run time. */
  get sources(): string[] {
    return this.refs.map((value) => this.#sources.get(value)!);
  }

  override ref(value: unknown, role: string): Code {
    if (isPrimitive(value) && !this.#standIns.has(value)) return code`${value}`;
    if (this.#sources.has(value)) return super.ref(value, role);
    throw new LeaveAlone(`the tree cannot reach the ${role} of one of its patterns`);
  }

  #addMembers(owner: object, source: string): void {
    for (const [key, member] of Object.entries(owner)) this.#add(member, `${source}.${key}`);
  }

  #add(value: unknown, source: string): void {
    if (this.#sources.has(value)) return;
    this.#sources.set(value, source);
    if (!isNode(value)) return;
    if (value.kind === "hole") {
      this.#sources.set(value.form, `tools.formOf(${source})`);
      this.#sources.set(value.primitive, `${source}.value`);
      return;
    }
    value.children.forEach((child, i) => this.#add(child, `${source}.children[${i}]`));
    this.#addMembers(value, source);
  }
}

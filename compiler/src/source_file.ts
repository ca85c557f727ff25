// One file being compiled: its edits, the code that is added to it, and what became of its sites.
import type { ArrowFunctionExpression, Node, NodePath } from "./babel_types.ts";
import MagicString from "npm:magic-string@1.5.1";
import { type CoreReference, coreReference, type IsCore } from "./imports.ts";

/** A place that uses Cortado, and what the compiler did with it. */
export interface Site {
  /** What is used there, such as `"match"` or `"Stream"`. */
  readonly kind: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
  /** Why it was left as it is; undefined if it was compiled. */
  readonly leftAlone: string | undefined;
}

/** Text of ours, or a part of the source that stays where it is. */
export type Piece = string | Node;

/** Thrown, before any edit, by the code for a site that it is unsure of. */
export class LeaveAlone extends Error {}

/** Looks at a node, and rewrites it if it is a site of its kind. Inner nodes come first. */
export type SiteCompiler = (path: NodePath, file: SourceFile) => void;

export class SourceFile {
  readonly source: string;
  readonly edits: MagicString;
  readonly sites: Site[] = [];
  /** Starts every name that is added. No name in the source contains it. */
  readonly prefix: string;
  readonly #isCore: IsCore;
  readonly #hoisted = new Map<string, string>();
  readonly #madeBlocks = new Set<Node>();
  #names = 0;

  constructor(source: string, isCore: IsCore) {
    let prefix = "c$";
    while (source.includes(prefix)) prefix += "$";
    this.source = source;
    this.edits = new MagicString(source);
    this.prefix = prefix;
    this.#isCore = isCore;
  }

  reference(expression: NodePath): CoreReference | undefined {
    return coreReference(expression, this.#isCore);
  }

  /** An identifier that is used nowhere else in the file. */
  name(stem: string): string {
    this.#names++;
    return `${this.prefix}${stem}${this.#names}`;
  }

  /**
   * Adds declarations to the end of the file, once for each `key`, and gives the name that `write`
   * got. Only functions, `var` without a value and imports are ready when the file starts to run.
   */
  hoist(stem: string, write: (name: string) => string, key?: string): string {
    const known = key === undefined ? undefined : this.#hoisted.get(key);
    if (known !== undefined) return known;
    const name = this.name(stem);
    this.edits.append(`\n${write(name)}\n`);
    if (key !== undefined) this.#hoisted.set(key, name);
    return name;
  }

  /** Runs `compile`, and records the site as compiled unless that throws `LeaveAlone`. */
  site(kind: string, path: NodePath, compile: () => void): void {
    let leftAlone: string | undefined;
    try {
      if (this.#mayFollowTypeArguments(path)) {
        throw new LeaveAlone(
          "TypeScript would read the < and > before it as type arguments: put it in a constant",
        );
      }
      compile();
    } catch (error) {
      if (!(error instanceof LeaveAlone)) throw error;
      leftAlone = error.message;
    }
    const { line, column } = path.node.loc!.start;
    this.sites.push({ kind, line, column: column + 1, leftAlone });
  }

  /**
   * Replaces the node at `path` by `pieces`, whose nodes must be within it and in source order. Those
   * keep their own edits, and their lines: the line breaks that are replaced follow our text, which
   * must therefore be on one line, and not end in `return`.
   */
  rewrite(path: NodePath, pieces: readonly Piece[]): void {
    const { start, end } = path.node as { start: number; end: number };
    if (String(pieces[0]).startsWith("{")) this.#madeBlocks.add(path.node);
    let at = start;
    let text = startsStatement(path) && /^[([`]/.test(String(pieces[0])) ? "0, " : "";
    for (const piece of pieces) {
      if (typeof piece === "string") {
        text += piece;
        continue;
      }
      if (piece.start! > at) this.#replace(at, piece.start!, text);
      else this.edits.prependRight(at, text);
      at = piece.end!;
      text = "";
    }
    if (end > at) this.#replace(at, end, text, true);
    else this.edits.appendLeft(end, text);
  }

  /** Whether the arrow's body is a block, as written or because a site in it was rewritten as one. */
  hasBlockBody({ body }: ArrowFunctionExpression): boolean {
    return body.type === "BlockStatement" || this.#madeBlocks.has(body);
  }

  /** Compiled code starts with a bracket, which makes a call of `a < b, c > …`. */
  #mayFollowTypeArguments(path: NodePath): boolean {
    const { start } = path.node;
    let operand = path;
    while (operand.parentPath && operand.parent.start === start) operand = operand.parentPath;
    const { parent } = operand;
    if (parent.type !== "BinaryExpression" || !/^>+$/.test(parent.operator)) return false;
    return this.source.slice(operand.getStatementParent()?.node.start ?? 0, start!).includes("<");
  }

  #replace(start: number, end: number, text: string, isLast = false): void {
    const breaks = this.source.slice(start, end).match(/\r\n|[\n\r\u2028\u2029]/g)?.join("") ?? "";
    // At the very end, a line break could part the node from a following `++` or `!`.
    const replacement = isLast ? breaks + text : text + breaks;
    if (replacement === "") this.edits.remove(start, end);
    else this.edits.update(start, end, replacement);
  }
}

/** There, an opening bracket would continue a line before that has no semicolon. */
function startsStatement(path: NodePath): boolean {
  let outer = path.parentPath;
  while (outer && outer.node.start === path.node.start) {
    if (outer.isExpressionStatement()) return true;
    outer = outer.parentPath;
  }
  return false;
}

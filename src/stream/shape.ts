import type { Definition } from "../codegen/definition.ts";
import type { Fold } from "../collectors/definition.ts";
import { expands, mayStop, type Stage } from "./stage.ts";

/** After this many new shapes, those that have no generated loop are forgotten. */
const MAX_COLD_SHAPES = 10_000;

let shapeCount = 0;

/**
 * A sequence of definitions, as a node in a trie. Plans that differ only in their callbacks and
 * arguments have the same one, and finding it takes one array read for each stage.
 */
export class Shape {
  readonly expands: boolean;
  readonly mayStop: boolean;
  /** Whether every stage is a plain one. */
  readonly isPlain: boolean;
  /** Not if a run can be long on few items, nor with a barrier, whose collector is no part of it. */
  readonly mayShareLoop: boolean;
  readonly hasBarrier: boolean;
  /** The generated loop that all short runs of this shape share. */
  sharedLoop: unknown;
  readonly #parent: Shape | undefined;
  #children: (Shape | undefined)[] = [];
  readonly #name: string;
  #isKept = false;
  #signature: string | undefined;

  constructor(parent?: Shape, name = "", stage?: Stage) {
    shapeCount++;
    this.expands = parent?.expands === true || (stage !== undefined && expands(stage));
    this.mayStop = parent?.mayStop === true || (stage !== undefined && mayStop(stage));
    this.isPlain = parent?.isPlain !== false &&
      (stage === undefined || (stage.kind === "perItem" && stage.isPlain));
    this.hasBarrier = parent?.hasBarrier === true || stage?.kind === "barrier";
    this.mayShareLoop = !this.expands && !this.hasBarrier;
    this.#parent = parent;
    this.#name = name;
  }

  /** Its definitions' names, which are the same in every process. */
  get signature(): string {
    return this.#signature ?? this.#sign();
  }

  #sign(): string {
    const text = `${this.#parent?.signature ?? ""} ${this.#name}`.trim();
    // As a property key, it is the one copy that V8 keeps of this text, and compares at once.
    this.#signature = Object.keys({ [text]: true })[0]!;
    return this.#signature;
  }

  /** This shape with a source or an ending added. */
  with(definition: Definition): Shape {
    return this.#children[definition.id] ?? this.#grow(definition, undefined);
  }

  withStage(stage: Stage): Shape {
    return this.#children[stage.id] ?? this.#grow(stage, stage);
  }

  withFold({ definition, downstream }: Fold): Shape {
    const shape = this.with(definition);
    return downstream.length === 0 ? shape : downstream.reduce(withFold, shape);
  }

  /** Saves it from being forgotten, as generated code now depends on it. */
  keep(): void {
    this.#isKept = true;
    this.#parent?.keep();
  }

  #grow(definition: Definition, stage: Stage | undefined): Shape {
    if (shapeCount % MAX_COLD_SHAPES === 0) EMPTY_SHAPE.#forgetCold();
    const child = new Shape(this, definition.name, stage);
    this.#children[definition.id] = child;
    return child;
  }

  #forgetCold(): void {
    this.#children = this.#children.map((child) => child && child.#isKept ? child : undefined);
    for (const child of this.#children) if (child) child.#forgetCold();
  }
}

function withFold(shape: Shape, fold: Fold): Shape {
  return shape.withFold(fold);
}

export const EMPTY_SHAPE: Shape = /* @__PURE__ */ new Shape();

/** The shape of a bare source, which stays the same for good. */
export function keptShapeOf(source: Definition): Shape {
  const shape = EMPTY_SHAPE.with(source);
  shape.keep();
  return shape;
}

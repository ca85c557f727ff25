import { refusals } from "../../codegen/refusals.ts";
import type { Callback } from "../../support/checks.ts";
import {
  type AnyState,
  type Item,
  type Output,
  type PerItemStage,
  SKIP,
  type Step,
} from "../stage.ts";

const NO_STATE: AnyState = {};

/** One run of a per-item stage. The async driver awaits between `ask` and `decide`. */
export class PerItemRun {
  readonly state: AnyState;
  index = 0;
  readonly #definition: PerItemStage;
  readonly #callback: Callback | undefined;
  readonly #refusesPromise: boolean;

  constructor({ definition, callback, argument }: Step<PerItemStage>) {
    const gives = definition.callback?.gives;
    this.state = definition.start?.(argument) ?? NO_STATE;
    this.#definition = definition;
    this.#callback = callback;
    this.#refusesPromise = gives === "verdict" || gives === "key";
  }

  /** Calls the callback as the definition says. */
  ask(item: unknown): unknown {
    const callback = this.#callback;
    if (callback === undefined) return item;
    const { getsIndex, after, onlyIf } = this.#definition.callback!;
    const { index, state } = this;
    this.index++;
    if (onlyIf !== undefined && !state[onlyIf]) return undefined;
    if (after === undefined) return getsIndex ? callback(item, index) : callback(item);
    return getsIndex ? callback(state[after], item, index) : callback(state[after], item);
  }

  decide(item: unknown, answer: unknown): Output {
    const definition = this.#definition;
    if (this.#refusesPromise && typeof answer === "object") {
      refusals.promise(answer, definition.action);
    }
    return definition.step(item as Item, answer as Item, this.state);
  }

  get isDone(): boolean {
    const { isDone } = this.#definition;
    return isDone !== undefined && isDone(this.state);
  }

  lastOutput(): Output {
    const { flush } = this.#definition;
    return flush === undefined ? SKIP : flush(this.state);
  }
}

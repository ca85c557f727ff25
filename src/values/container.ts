import { type Callback, complaint } from "../support/checks.ts";

/** What Optional and Result share: a value, or else no more than an `error`. */
export abstract class Container {
  declare readonly kind: string;
  declare readonly value: unknown;
  declare readonly error: unknown;

  constructor(fields: object) {
    Object.assign(this, fields);
  }

  flatMap(mapper: Callback): unknown {
    return this.#hasValue() ? this.#checked(mapper(this.value)) : this;
  }
  or(fallback: Callback): unknown {
    return this.#hasValue() ? this : this.#checked(fallback(this.error));
  }
  orElse(fallback: unknown): unknown {
    return this.orElseGet(() => fallback);
  }
  orElseGet(fallback: Callback): unknown {
    return this.#hasValue() ? this.value : fallback(this.error);
  }
  *[Symbol.iterator](): Iterator<unknown> {
    if (this.#hasValue()) yield this.value;
  }

  #hasValue(): boolean {
    return this.kind === "Some" || this.kind === "Ok";
  }
  #checked(result: unknown): unknown {
    if (result instanceof this.constructor) return result;
    throw new TypeError(
      complaint("chain a value", "the callback must return the same kind of container", result),
    );
  }
}

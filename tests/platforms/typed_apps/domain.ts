// The unions that the other files here switch on.
import { type Infer, record, sealed } from "@cortado/core";

export const Failure = sealed("Failure", {
  Gone: record(),
  Clash: record<{ id: number }>(),
});
export type Failure = Infer<typeof Failure>;

export const State = sealed("State", {
  Idle: record(),
  Loading: record<{ since: number }>(),
  Done: record<{ items: string[]; level: 1 | 2 }>(),
});
export type State = Infer<typeof State>;

export const Action = sealed("Action", {
  Load: record<{ at: number }>(),
  Finish: record<{ items: string[] }>(),
}, { tag: "type" });
export type Action = Infer<typeof Action>;

export type Plain = { kind: "a"; n: number } | { kind: "b"; text: string };

type Same<A, B> = (<X>() => X extends A ? 1 : 0) extends (<X>() => X extends B ? 1 : 0) ? true
  : false;

/** `exactly<T>()(value)` compiles only if the value's type is `T`, no wider and no narrower. */
export declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void;

// Steps a request's state through its actions, by a switch on both that is written in place.
import { match as tsMatch, P as TsP } from "ts-pattern";
import { P, switchOn } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

type State =
  | { kind: "Idle" }
  | { kind: "Loading"; since: number }
  | { kind: "Done"; rows: number; took: number }
  | { kind: "Failed"; status: number };

type Action =
  | { type: "load" }
  | { type: "loaded"; rows: number }
  | { type: "failed"; status: number }
  | { type: "reset" };

const IDLE: State = { kind: "Idle" };

function reduceByHand(state: State, action: Action, now: number): State {
  if (state.kind === "Idle" && action.type === "load") return { kind: "Loading", since: now };
  if (state.kind === "Loading" && action.type === "loaded") {
    return { kind: "Done", rows: action.rows, took: now - state.since };
  }
  if (state.kind === "Loading" && action.type === "failed") {
    return { kind: "Failed", status: action.status };
  }
  return action.type === "reset" ? IDLE : state;
}

const reduce = (state: State, action: Action, now: number): State =>
  switchOn([state, action])
    .case([{ kind: "Idle" }, { type: "load" }], () => ({ kind: "Loading", since: now }))
    .case(
      [{ kind: "Loading" }, { type: "loaded" }],
      ([{ since }, { rows }]) => ({ kind: "Done", rows, took: now - since }),
    )
    .case(
      [{ kind: "Loading" }, { type: "failed", status: P.select() }],
      (status) => ({ kind: "Failed", status }),
    )
    .case([P.any, { type: "reset" }], () => IDLE)
    .otherwise(() => state);

const reduceByTsPattern = (state: State, action: Action, now: number): State =>
  tsMatch([state, action])
    .returnType<State>()
    .with([{ kind: "Idle" }, { type: "load" }], () => ({ kind: "Loading", since: now }))
    .with(
      [{ kind: "Loading" }, { type: "loaded" }],
      ([{ since }, { rows }]) => ({ kind: "Done", rows, took: now - since }),
    )
    .with(
      [{ kind: "Loading" }, { type: "failed", status: TsP.select() }],
      (status) => ({ kind: "Failed", status }),
    )
    .with([TsP.any, { type: "reset" }], () => IDLE)
    .otherwise(() => state);

export default program({
  name: "a reducer by `switchOn`, 100,000 actions",
  makeInput(): Action[] {
    const random = seededIntegers(21);
    return Array.from({ length: 100_000 }, (): Action => {
      const share = random(10);
      if (share < 3) return { type: "load" };
      if (share < 6) return { type: "loaded", rows: random(100) };
      return share < 7 ? { type: "failed", status: 500 + random(4) } : { type: "reset" };
    });
  },
  byHand(actions) {
    let state = IDLE as State;
    return actions.map((action, now) => state = reduceByHand(state, action, now));
  },
  cortado(actions) {
    let state = IDLE as State;
    return actions.map((action, now) => state = reduce(state, action, now));
  },
  peers: {
    "ts-pattern"(actions) {
      let state = IDLE as State;
      return actions.map((action, now) => state = reduceByTsPattern(state, action, now));
    },
  },
});

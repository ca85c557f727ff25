import { collectingAndThen } from "../../collectors/adapters.ts";
import { toArray } from "../../collectors/containers.ts";
import { barrier, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ barrier("reversed", "reverse items");

export function reversed(): Step {
  return step(definition, undefined, collectingAndThen(toArray(), (items) => items.reverse()));
}

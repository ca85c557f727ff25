// The collectors that need no arguments, made once so that a short stream does not pay for them.
import { toArray } from "../collectors/containers.ts";
import { type Fold, foldOf } from "../collectors/definition.ts";
import { counting, summing } from "../collectors/numbers.ts";

export const TO_ARRAY: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ toArray());
export const COUNT: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ counting());
export const SUM: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ summing());

// Gives what comes from a worker the library's classes again, so that this thread can test for them.
import { MatchError } from "../match/match_error.ts";
import { ValidationError } from "../support/validation_error.ts";
import { Optional } from "../values/optional.ts";
import { Result } from "../values/result.ts";
import type { Parcel } from "./cloning.ts";

function restoreError(error: Error): void {
  if (error.name === "MatchError" && "value" in error) {
    Object.setPrototypeOf(error, MatchError.prototype);
  } else if (error.name === "ValidationError" && "isCutShort" in error) {
    Object.setPrototypeOf(error, ValidationError.prototype);
  }
}

/** For a parcel that has been unpacked. */
export function restoreClasses({ errors, containers }: Parcel): void {
  for (const [error] of errors) restoreError(error);
  if (containers.length === 0) return;
  const [result, optional] = [Result.ok(0), Optional.none()].map(Object.getPrototypeOf);
  for (const container of containers) {
    const isResult = container.kind === "Ok" || container.kind === "Err";
    Object.setPrototypeOf(container, isResult ? result : optional);
  }
}

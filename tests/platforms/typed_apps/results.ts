import { attempt, match, Optional, Result, Stream } from "@cortado/core";
import { exactly } from "./domain.js";

class Missing {
  readonly missing = true;
}
class Denied {
  readonly denied = true;
}
declare const user: Result<{ id: number }, Missing>;
declare const nickname: Optional<{ text: string }>;
declare function cardOf(id: number): Promise<Result<string, Denied>>;

// An early return, annotated and inferred.
export function annotated(): Result<string, Missing | Denied> {
  if (user.kind === "Err") return user;
  return Result.ok(`${user.value.id}`);
}
function inferred() {
  if (user.kind === "Err") return user;
  if (user.value.id < 0) return Result.err(new Denied());
  return Result.ok(`${user.value.id}`);
}
exactly<string>()(inferred().orElseThrow());
exactly<number>()(match(inferred(), { Ok: ({ value }) => value.length, Err: () => 0 }));
exactly<string[]>()(Stream.of(1).flatMap(inferred).toArray());
export const joined: Result<string, Missing | Denied> = inferred();
function length() {
  if (nickname.kind === "None") return nickname;
  return Optional.some(nickname.value.text.length);
}
export const optionalLength: Optional<number> = length();
exactly<number>()(length().map((n) => n + 1).orElse(Number(0)));
export function otherError(): Result<string, Denied> {
  // @ts-expect-error the error's type still counts
  if (user.kind === "Err") return user;
  // @ts-expect-error and so does the value's
  return user;
}

// Unions of values and of errors.
exactly<Result<number | boolean, Missing | Denied | RangeError>>()(user.flatMap(({ id }) => {
  if (id < 0) return Result.err(new Denied());
  if (id > 9) return Result.err(new RangeError());
  return id === 0 ? Result.ok(Boolean(id)) : Result.ok(id);
}));
exactly<Result<{ id: number } | Date, Denied | RangeError>>()(user.or(({ missing }) => {
  if (missing) return Result.err(new Denied());
  return Date.now() > 0 ? Result.ok(new Date()) : Result.err(new RangeError());
}));
exactly<Optional<number | Date>>()(
  nickname.flatMap(({ text }) => text ? Optional.some(text.length) : Optional.some(new Date())),
);
exactly<Optional<{ text: string } | number | Date>>()(
  nickname.or(() => Date.now() > 0 ? Optional.some(Date.now()) : Optional.some(new Date())),
);
export const tagged: Result<{ level: 1 | 2 }, Missing | { kind: "Odd" }> = user.flatMap(({ id }) =>
  id % 2 ? Result.err({ kind: "Odd" }) : Result.ok({ level: 1 })
);

// Steps in a row.
exactly<Result<number, Missing | Error>>()(Result.run(function* () {
  const { id } = yield* user.orReturn();
  return Result.ok(id + (yield* attempt(() => Number("1")).orReturn()));
}));
exactly<Promise<Result<string, Missing | Denied | RangeError>>>()(Result.run(async function* () {
  const { id } = yield* user.orReturn();
  const card = yield* (await cardOf(id)).orReturn();
  return card ? Result.ok(card) : Result.err(new RangeError());
}));
export const level: Result<{ level: 1 | 2 }, Missing> = Result.run(function* () {
  yield* user.orReturn();
  return Result.ok({ level: 2 });
});
export const generic = <T, E>(first: Result<T, E>, second: Result<T, E>): Result<T[], E> =>
  Result.run(function* () {
    return Result.ok([yield* first.orReturn(), yield* second.orReturn()]);
  });
// @ts-expect-error a block returns a Result
Result.run(function* () {
  return (yield* user.orReturn()).id;
});
// @ts-expect-error a step needs orReturn
Result.run(function* () {
  yield* user;
  return user;
});

exactly<Result<[{ id: number }, number], (Missing | Error)[]>>()(
  Result.allOrErrors([user, attempt(() => Number("1"))]),
);
exactly<Result<{ text: string }, Missing>>()(nickname.toResult(() => new Missing()));
exactly<Result<{ id: number }, Missing>>()(user.peek((v) => v.id).peekError((e) => e.missing));

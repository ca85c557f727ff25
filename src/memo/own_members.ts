/**
 * Gives the promise that callers share the members that the original has beside a promise's, such as
 * `cancel`. They still act on the original, since that is the one that does the work.
 */
export function withMembersOf<T extends object>(original: object, derived: T): T {
  for (const key of Object.getOwnPropertyNames(original)) {
    if (key in derived) continue;
    Object.defineProperty(derived, key, {
      get() {
        const member = Reflect.get(original, key);
        return typeof member === "function" ? member.bind(original) : member;
      },
    });
  }
  return derived;
}

const followers = /* @__PURE__ */ new WeakMap<AbortSignal, AbortSignal | undefined>();

/** A signal that aborts with `signal`, whatever the listeners of that one do. */
function followerOf(signal: AbortSignal): AbortSignal | undefined {
  if (followers.has(signal)) return followers.get(signal);
  try {
    followers.set(signal, AbortSignal.any([signal]));
  } catch {
    // A signal from another realm or a polyfill, or a host without `any`.
    followers.set(signal, undefined);
  }
  return followers.get(signal);
}

/**
 * Calls `listener` once on the abort, even if an earlier listener stops the event's propagation.
 * Gives a function that stops listening.
 */
export function listenForAbort(signal: AbortSignal, listener: () => void): () => void {
  const signals = [signal, followerOf(signal)];
  function stop(): void {
    for (const each of signals) each?.removeEventListener("abort", hear);
  }
  function hear(): void {
    stop();
    listener();
  }
  for (const each of signals) each?.addEventListener("abort", hear);
  return stop;
}

// What a row of the everyday benchmark is, and the names that its processes share.

/** One job, written by hand, with Cortado, and with each peer that suits it. */
export interface Program<Input> {
  name: string;
  /** Seeded, and not timed. */
  makeInput(): Input;
  byHand(input: Input): unknown;
  cortado(input: Input): unknown;
  peers: Record<string, (input: Input) => unknown>;
  /** Brings answers to one form, where a peer has a form of its own. Not timed. */
  comparable?(answer: never): unknown;
}

/** Lets each contender's input type be inferred from `makeInput`. */
export function program<Input>(definition: Program<Input>): Program<unknown> {
  return definition as Program<unknown>;
}

export const BY_HAND = "by hand";
export const CORTADO = "Cortado";
export const WITHOUT_PEERS = "--without-peers";

import { match, matchBy, matchValue, P, switchOn } from "@cortado/core";
import { type ReactNode, useCallback, useEffect, useMemo, useReducer, useState } from "react";
import { Action, exactly, State } from "./domain.js";

const reduce = (state: State, action: Action): State =>
  switchOn([state, action])
    .case([State.Idle, Action.Load], ([, { at }]) => ({ kind: "Loading", since: at }))
    .case([State.Loading, Action.Finish], ([, { items }]) => State.Done({ items, level: 1 }))
    .case([P.any, P.any], () => state)
    .exhaustive();

export function List({ size }: { size: "small" | "large" }): ReactNode {
  const [state, dispatch] = useReducer(reduce, State.Idle());
  const [inline] = useReducer((_state: State, action: Action): State =>
    matchBy("type", action, {
      Load: ({ at }) => ({ kind: "Loading", since: at }),
      Finish: ({ items }) => ({ kind: "Done", items, level: 2 }),
    }), State.Idle());
  exactly<State>()(inline);
  const [width, setWidth] = useState(matchValue(size, { small: () => 100, large: () => 200 }));
  const [, setState] = useState<State>(state);
  const label = useMemo(() => match(state, { Done: (s) => s.items.length, _: () => "…" }), [state]);
  exactly<string | number>()(label);
  const advance = useCallback(() => {
    setWidth(width + 1);
    setState((old) => match(old, { Idle: () => ({ kind: "Loading", since: 0 }), _: () => old }));
  }, [width]);
  useEffect(() => match(state, { Loading: () => () => clearTimeout(0), _: () => {} }), [state]);
  // @ts-expect-error Loading has a field
  setState((old) => match(old, { Idle: () => ({ kind: "Loading" }), _: () => old }));
  return (
    <div
      style={{ textAlign: matchValue(size, { small: () => "left", large: () => "center" }) }}
      onClick={matchValue(size, { small: () => (event) => event.clientX, large: () => advance })}
    >
      {match(state, {
        Idle: () => <button type="button" onClick={() => dispatch(Action.Load({ at: 0 }))} />,
        Loading: () => null,
        Done: ({ items }) => items.map((item) => <p key={item}>{item}</p>),
      })}
    </div>
  );
}

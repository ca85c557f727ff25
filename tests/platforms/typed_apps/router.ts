import { Collectors, match, matchBy, P, schemaOf, Stream, switchOn } from "@cortado/core";
import { type inferRouterOutputs, initTRPC } from "@trpc/server";
import { type Action, exactly, type Failure, type Plain } from "./domain.js";

const t = initTRPC.context<{ plain: Plain; action: Action; failure: Failure }>().create();

export const router = t.router({
  size: t.procedure.query(({ ctx }) => match(ctx.plain, { a: (a) => a.n, b: (b) => b.text })),
  later: t.procedure.mutation(({ ctx }) =>
    matchBy("type", ctx.action, { Load: () => ["a"], Finish: (f) => Promise.resolve(f.items) })
  ),
  level: t.procedure.output(schemaOf({ level: P.union(1, 2) })).query(({ ctx }) =>
    match(ctx.failure, { Gone: () => ({ level: 1 }), Clash: () => ({ level: 2 }) })
  ),
  sign: t.procedure.input(schemaOf(P.number)).query(({ input }) =>
    switchOn(input).case(P.number.lt(0), () => "minus").otherwise(() => null)
  ),
  rows: t.procedure.query(() =>
    Stream.of(1).aggregate({ odd: (n) => n % 2 }, { count: Collectors.counting() }).toArray()
  ),
});

declare const outputs: inferRouterOutputs<typeof router>;
exactly<string | number>()(outputs.size);
exactly<string[]>()(outputs.later);
exactly<{ odd: number; count: number }[]>()(outputs.rows);

t.procedure.output(schemaOf(P.string))
  // @ts-expect-error a number is no string
  .query(({ ctx }) => match(ctx.plain, { a: (a) => a.n, b: (b) => b.text }));

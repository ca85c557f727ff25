// The library's objects work inside Vue's ref(), which puts most objects behind a Proxy.
import { assert, assertEquals } from "@std/assert";
import { ref } from "@vue/reactivity";
import * as C from "../../mod.ts";

const { AsyncStream, Collectors, matcher, matches, P, Stream } = C;

/** As read back from deep inside a component's state. */
const held = <T>(value: T) => ref({ value }).value.value as T;

Deno.test("streams and their parts work inside ref()", async () => {
  const numbers = held(Stream.from(held([1, 2, 3])));
  assertEquals(numbers.flatMap(() => numbers).zip(numbers, (a, b) => a * b).sum(), 14);
  assertEquals([...held(numbers[Symbol.iterator]())], [1, 2, 3]);
  const parity = held(
    Collectors.groupingBy((n: number) => n % 2, held(Collectors.counting<number>())),
  );
  assertEquals(numbers.collect(parity), new Map([[1, 2], [0, 1]]));
  assertEquals(numbers.gather(held(C.Gatherers.windowFixed(2))).toArray(), [[1, 2], [3]]);
  const later = held(AsyncStream.from(numbers));
  assertEquals(await Array.fromAsync(held(later[Symbol.asyncIterator]())), [1, 2, 3]);
  assertEquals(await AsyncStream.concat(later, held(new Set([4]))).sum(), 10);
});

Deno.test("patterns, matchers and sealed types work inside ref()", () => {
  const Shape = held(C.sealed("Shape", { Dot: C.record(), Box: C.record<{ side: number }>() }));
  const builder = held(matcher<C.Infer<typeof Shape>>().case(Shape.Dot, () => 0));
  const area = builder.case(held({ side: held(P.number).gt(0) }), () => 1).otherwise(() => -1);
  assertEquals([area(held(Shape.Dot())), area(held(Shape.Box({ side: 2 })))], [0, 1]);
  assert(matches(held(Shape.Dot()), Shape));
  assert(
    matches(held(new Map([[1, [2]]])), P.map(P.number, held([...P.array(P.number)]) as never)),
  );
});

Deno.test("the toolkit's objects work inside ref()", async () => {
  assertEquals(held(C.Optional.some(1)).flatMap((n) => held(C.Optional.some(n + 1))).orElse(0), 2);
  assertEquals(held(C.Result.ok(1)).map((n) => n + 1).orElse(0), 2);
  assertEquals([...held(new C.Pair(1, 2)).map(String)], ["1", "2"]);
  assertEquals(await held(new C.Mutex()).withLock(() => 1), 1);
});

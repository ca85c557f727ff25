// Stream stages that remember: windows, running totals, and a gatherer of your own.
import { type Gatherer, Gatherers, Stream } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(
  import.meta.url,
  "map and filter see one item at a time. gather adds a stage that remembers.",
);

const { scan, windowFixed, windowSliding } = Gatherers;
const rain = Stream.of(2, 0, 4, 8, 3);

say(`The rain of five days was ${rain.join(", ")} mm. Fixed windows make batches, and sliding ones
  make a moving average.`);
show("rain.gather(windowFixed(2))", rain.gather(windowFixed(2)).toArray());
show(
  "rain.gather(windowSliding(3)).map((days) => Stream.from(days).average())",
  rain.gather(windowSliding(3)).map((days) => Stream.from(days).average()).toArray(),
);

say("scan is a reduce that passes on each step, here the rain so far.");
show(
  "rain.gather(scan(() => 0, (total, mm) => total + mm))",
  rain.gather(scan(() => 0, (total, mm) => total + mm)).toArray(),
);

say(`A gatherer of your own is { init, integrate }. records emits each number that beats all before
  it. It is as lazy as any stage, so it also works on a stream without end.`);
const records: Gatherer<number, number, { top: number }> = {
  init: () => ({ top: -Infinity }),
  integrate(state, n, emit) {
    if (n <= state.top) return true;
    state.top = n;
    return emit(n);
  },
};
show("rain.gather(records)", rain.gather(records).toArray());
show(
  "Stream.iterate(1, (n) => n * -2).gather(records).take(4)",
  Stream.iterate(1, (n) => n * -2).gather(records).take(4).toArray(),
);

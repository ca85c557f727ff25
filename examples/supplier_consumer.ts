// Suppliers and consumers are lazy: nothing happens until they are called.
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "Suppliers and consumers are lazy: nothing happens until they are called.");

let counter = 0;
const supplier = () => counter++;
const consumer = (call: string) => {
  counter++;
  show(call, counter);
};

say("Defining supplier = () => counter++, and a consumer that also adds one, has changed nothing.");
show("counter", counter);

say("A supplier gives a value when it is called: here, the counter from before the increment.");
show("supplier()", supplier());
show("counter", counter);

say("A consumer takes a value and acts on it. This one adds one, and then prints the counter.");
consumer("consumer(…)");
show("counter", counter);

say("Nothing is remembered, so each call does the work again. To keep the first value, use lazy.");
show("supplier()", supplier());
show("counter", counter);

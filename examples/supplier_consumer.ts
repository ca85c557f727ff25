// Suppliers and consumers are lazy: nothing happens until they are called.

let counter = 0;
const supplier = () => counter++;
const consumer = (label: string) => {
  counter++;
  console.log(label, counter);
};

console.log("counter", counter);
console.log("supplier", supplier());
console.log("counter", counter);
consumer("consumer");
console.log("counter", counter);
console.log("supplier", supplier());
console.log("counter", counter);

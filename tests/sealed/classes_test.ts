import { assertEquals, assertInstanceOf, assertThrows } from "@std/assert";
import { isSealed, nonSealed, permit, permittedSubclasses, Sealed } from "../../mod.ts";
import { bad } from "../support/harness.ts";

abstract class Shape extends Sealed {}
class Circle extends Shape {}
class Polygon extends Shape {}
abstract class Curve extends Shape {}
class Arc extends Curve {}
permit(Shape, [Circle, nonSealed(Polygon), Curve]);
permit(Curve, [Arc]);

Deno.test("only permitted classes, and subclasses of non-sealed ones, can be constructed", () => {
  class Triangle extends Polygon {}
  for (const Type of [Circle, Arc, Triangle, class extends Triangle {}]) {
    assertInstanceOf(new Type(), Shape);
  }
  class Blob extends Shape {}
  class Oval extends Circle {}
  class Spiral extends Curve {}
  class Loose extends Sealed {}
  assertThrows(
    () => new Blob(),
    TypeError,
    "Blob may not extend Shape: Shape permits Circle, Polygon, Curve",
  );
  assertThrows(() => new Oval(), TypeError, "Oval may not extend Circle, which is final");
  assertThrows(() => new Spiral(), TypeError, "Curve permits Arc");
  assertThrows(() => new Loose(), TypeError, "call permit(Loose");
  assertThrows(() => Reflect.construct(Circle, [], Date), TypeError, "does not extend Sealed");
});

Deno.test("a hierarchy cannot be reopened", () => {
  class Oval extends Circle {}
  new Circle();
  assertThrows(() => permit(Shape, []), TypeError, "sealed already");
  assertThrows(() => permit(Circle, [Oval]), TypeError, "has instances");
  assertThrows(() => permit(Polygon, []), TypeError, "non-sealed");
  nonSealed(Circle);
  permittedSubclasses(Shape).push(Oval);
  assertThrows(() => new Oval(), TypeError, "final");
  assertEquals([isSealed(Shape), isSealed(Circle)], [true, false]);
  assertEquals(permittedSubclasses(Shape), [Circle, Polygon, Curve]);
});

Deno.test("a refused permit() changes nothing", () => {
  class Base extends Sealed {}
  class Child extends Base {}
  assertThrows(() => permit(Date, []), TypeError, "extend Sealed");
  assertThrows(() => permit(Base, [nonSealed(Child), bad(Date)]), TypeError, "extend it directly");
  assertThrows(() => permit(Base, [Child, Child]), TypeError, "twice");
  permit(Base, [Child]);
  assertThrows(() => new (class extends Child {})(), TypeError, "final");
});

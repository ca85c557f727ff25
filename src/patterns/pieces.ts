// Everything that a pattern is made of, so that another copy of the library can make it again.
export {
  ArrayHolder,
  BigIntHolder,
  NodeHolder,
  NumberHolder,
  StringHolder,
} from "./combinators.ts";
export { ANY } from "./nodes/any.ts";
export { EntriesNode, MAP, RECORD, SET } from "./nodes/entries.ts";
export { FieldsNode } from "./nodes/fields.ts";
export { InstanceNode } from "./nodes/instance.ts";
export { IntersectionNode } from "./nodes/intersection.ts";
export { ItemsNode } from "./nodes/items.ts";
export { LazyNode } from "./nodes/lazy.ts";
export { LiteralNode } from "./nodes/literal.ts";
export { MessageNode } from "./nodes/message.ts";
export { NotNode } from "./nodes/not.ts";
export { NumericKeyNode } from "./nodes/numeric_key.ts";
export { PredicateNode } from "./nodes/predicate.ts";
export { MESSAGE, RefinedNode } from "./nodes/refined.ts";
export { SchemaNode } from "./nodes/schema.ts";
export { SealedNode } from "./nodes/sealed.ts";
export { SelectNode } from "./nodes/select.ts";
export { LengthNode, SizedArrayNode } from "./nodes/sized_array.ts";
export { TypeOfNode } from "./nodes/type_of.ts";
export { UnionNode } from "./nodes/union.ts";
export * from "./rules.ts";
export { ANONYMOUS } from "./selections.ts";

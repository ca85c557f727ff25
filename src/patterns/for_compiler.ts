// What the compiler needs of this folder.
export { type Code, code, indented, join, textOf } from "../codegen/code.ts";
export type { Case } from "./case.ts";
export { NodeHolder } from "./combinators.ts";
export { selectionsOf, TREE_TOOLS } from "./compiled_tree.ts";
export { MAX_GENERATED_SIZE } from "./dispatcher.ts";
export { MAX_COMPILED_DEPTH, MAX_COMPILED_SIZE } from "./forms.ts";
export { generateTree } from "./generate_tree.ts";
export { casesOf, tagsSpelled } from "./matcher.ts";
export { HoleNode } from "./nodes/hole.ts";
export type { PatternNode } from "./nodes/node.ts";
export { normalize } from "./normalize.ts";
export * as P from "./patterns.ts";
export { type Clause, ClauseWriter, type SelectedCode } from "./clause_writer.ts";

// Finds the places where a stream that is written in the file runs.
import type { SiteCompiler } from "../source_file.ts";
import { chainOf } from "./chain.ts";
import { compileForOf } from "./for_of.ts";
import { endsStream } from "./stand_ins.ts";
import { compileTerminal } from "./terminal.ts";
import { propertyName, unwrapped } from "../syntax.ts";
import type { NodePath } from "../babel_types.ts";

export const compileStreams: SiteCompiler = (path, file) => {
  if (path.isForOfStatement()) {
    const chain = path.node.await ? undefined : chainOf(path.get("right"), file);
    if (!chain || chain.calls.some(({ name }) => endsStream(name))) return;
    file.site("for…of", path, () => compileForOf(path, chain, file));
    return;
  }
  const callee = unwrapped(path.get("callee") as NodePath);
  const name = callee.isMemberExpression() ? propertyName(callee.node) : undefined;
  const chain = name !== undefined && endsStream(name) ? chainOf(path, file) : undefined;
  // After a terminal, a method of the same name is an array's or a map's.
  if (!chain || chain.calls.findIndex(({ name }) => endsStream(name)) !== chain.calls.length - 1) {
    return;
  }
  if (chain.calls.length > 0) file.site("Stream", path, () => compileTerminal(path, chain, file));
};

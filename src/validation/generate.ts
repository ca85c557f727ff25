// Writes code for the specs that run none of the user's code. It only finds the output of good data:
// whatever it refuses goes to the walk, which finds the issues.
import { CallSite } from "../codegen/call_site.ts";
import { code, indented, join, textOf } from "../codegen/code.ts";
import { MAX_GENERATED_SIZE } from "../patterns/dispatcher.ts";
import { QuickWriter } from "./quick_writer.ts";
import type { Quick, Spec } from "./specs.ts";
import { traitsOf } from "./traits.ts";

const sites = /* @__PURE__ */ new CallSite();

/** The largest specs in `root` that can have code, and their fields and items. */
function candidatesIn(root: Spec): Spec[] {
  const candidates = new Set<Spec>();
  const seen = new Set<Spec>();
  let room = MAX_GENERATED_SIZE;
  function visit(spec: Spec, isCovered: boolean, isPart: boolean): void {
    if (seen.has(spec) || seen.size > MAX_GENERATED_SIZE) return;
    seen.add(spec);
    const { isWritable, size } = traitsOf(spec);
    const starts = !isCovered && isWritable && size <= room &&
      (spec.kind !== "leaf" || spec === root);
    if (starts) room -= size;
    // With code for each part, one bad part does not leave all the others to the walk.
    if ((starts || (isCovered && isPart)) && !spec.quick) candidates.add(spec);
    const hasParts = spec.kind === "object" || spec.kind === "array" || spec.kind === "entries";
    const inner = spec.kind === "lazy" && spec.resolved ? [spec.resolved] : spec.children;
    for (const child of inner) visit(child, isCovered || starts, hasParts);
  }
  visit(root, false, false);
  return [...candidates];
}

type Instantiate = (refs: unknown[]) => {
  suspects: Quick["suspects"];
  reads: [Quick["read"], Quick["alone"] | undefined][];
};

/** Gives the specs in `root` generated code, where they can have some and the platform allows it. */
export function generateFor(root: Spec): void {
  const writer = new QuickWriter();
  const specs = candidatesIn(root);
  if (specs.length === 0) return;
  const suspects = specs[0] === root ? writer.suspects(root) : undefined;
  const entries = specs.map((spec) => writer.entry(spec)).map((write) => write());
  const text = code`function validators(refs) {
    ${writer.clauses.scope.declarations}
    ${writer.functions}
    return { suspects: ${suspects}, reads: [${join(entries, code`, `)}] };
  }`;
  const site = sites.at(textOf(text));
  const made = site.generated<Instantiate>("validator", Infinity, () => indented(text))?.(
    writer.clauses.refs,
  );
  made?.reads.forEach(([read, alone = read], i) => {
    const spec = specs[i]!;
    const { meetsVariants } = traitsOf(spec);
    spec.quick = {
      read,
      alone,
      meetsVariants,
      suspects: spec === root ? made.suspects : undefined,
    };
  });
}

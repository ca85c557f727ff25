// Finds the calls that match, and hands each to the code for its kind.
import type { Node, NodePath } from "../babel_types.ts";
import type { SiteCompiler } from "../source_file.ts";
import { callsOf, linksAfter } from "./chain.ts";
import { compileMatch } from "./match_site.ts";
import { compileMatcher } from "./matcher_site.ts";
import { compileMatches } from "./matches_site.ts";
import { SiteCode } from "./site_code.ts";
import { compileSwitchOn } from "./switch_on_site.ts";

/** A chain is found at its first call, but waits for its last, by when the sites in it are done. */
const waiting = new WeakMap<Node, () => void>();

export const compileMatching: SiteCompiler = (path, file) => {
  if (!path.isCallExpression()) return;
  waiting.get(path.node)?.();
  const reference = file.reference(path.get("callee"));
  if (reference?.names.length !== 1) return;
  const [name] = reference.names;
  const siteAt = (whole: NodePath) => new SiteCode(file, whole, reference.specifier);
  if (name === "match" || name === "matchBy" || name === "matchValue") {
    file.site(name, path, () => compileMatch(siteAt(path), path, name));
  } else if (name === "matches") {
    file.site(name, path, () => compileMatches(siteAt(path), path));
  } else if (name === "switchOn" || name === "matcher") {
    const links = linksAfter(path);
    const last = links.at(-1)?.call ?? path;
    const compileChain = name === "matcher" ? compileMatcher : compileSwitchOn;
    const run = () => file.site(name, path, () => compileChain(siteAt(last), path, callsOf(links)));
    if (last === path) run();
    else waiting.set(last.node, run);
  }
};

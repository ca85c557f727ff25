import type { SiteCompiler } from "../source_file.ts";

export const compileMatching: SiteCompiler = () => {};

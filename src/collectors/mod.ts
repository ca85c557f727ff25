// The members of `Collectors`. In a namespace, `deno doc` follows `export *` and no list of names,
// so these files export nothing but public collectors.
export * from "./adapters.ts";
export * from "./combining.ts";
export * from "./containers.ts";
export * from "./grouping.ts";
export * from "./indexing.ts";
export * from "./numbers.ts";
export * from "./quantile.ts";
export * from "./ranking.ts";
export * from "./reducing.ts";

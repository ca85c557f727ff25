/**
 * Numbers what compiled code expects of the core. Raise it with any change that code from an earlier
 * compiler could notice, such as to a stage's state or an error's text.
 */
export const COMPILER_PROTOCOL: number = 3;

/** The version in deno.json. The compiler is released with the core, and fits only its own release. */
export const CORE_VERSION: string = "0.1.0";

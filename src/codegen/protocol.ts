/**
 * Numbers what compiled code expects of the core. Raise it with any change that code from an earlier
 * compiler could notice, such as to a stage's state or an error's text.
 */
export const COMPILER_PROTOCOL: number = 1;

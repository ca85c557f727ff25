/**
 * Compiles a program as it loads. Give it to `--import` in Deno and Node, or `--preload` in Bun.
 *
 * ```sh
 * deno run --import @cortado/compiler/register main.ts
 * ```
 *
 * @module
 */
import { register } from "./hook.ts";

await register();

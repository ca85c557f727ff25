// What LatentImage knows about the library's own filters, so that it can run them faster.
import type { ColorTransformer } from "./image_types.ts";

/** The parts of a chain, which fuse as if each had been given by itself. */
export const chainParts: WeakMap<object, readonly ColorTransformer[]> = new WeakMap();

/** Samplers that only reverse an axis, and so need no cache. */
export const reversals: WeakMap<object, "mirror" | "flip"> = new WeakMap();

import { report } from "../measure.ts";
import { COMPILED, measureVariants } from "../variants.ts";

const rows = await measureVariants(new URL("../stream_million.ts", import.meta.url), [COMPILED]);
rows.forEach(report);

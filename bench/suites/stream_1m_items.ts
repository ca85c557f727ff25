import { report } from "../measure.ts";
import { COMPILED, measureVariants } from "../variants.ts";

const rows = await measureVariants(new URL("../run_1m_items.ts", import.meta.url), [COMPILED]);
rows.forEach(report);

// One process of the suite of a million items: `run_1m_items.ts [row filter [--without-peers]]`.
import { runStreamSuite } from "./stream_suite.ts";

await runStreamSuite(1_000_000);

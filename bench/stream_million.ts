// One process of the suite of a million items: `stream_million.ts [row filter [--without-peers]]`.
import { runStreamSuite } from "./stream_suite.ts";

await runStreamSuite(1_000_000);

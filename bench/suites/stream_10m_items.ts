import { runStreamSuite } from "../stream_suite.ts";

await runStreamSuite(10_000_000);

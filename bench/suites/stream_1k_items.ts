import { runStreamSuite } from "../stream_suite.ts";

await runStreamSuite(1000);

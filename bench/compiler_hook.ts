// Given to `--import`, it compiles a benchmark and notes the files in which a site was rewritten.
import { register } from "../compiler/hook.ts";
import { compilation } from "./compilation.ts";

compilation.isOn = true;
await register({
  onSites(url, sites) {
    if (sites.some(({ leftAlone }) => leftAlone === undefined)) compilation.files.add(url);
  },
});

// A costly download done eagerly, on every call, and memoized.
import { lazy } from "../mod.ts";

type Download = () => string[];

// Each strategy makes a service that needs the download in order to answer.
const strategies: Record<string, (download: Download) => Download> = {
  eager(download) {
    const rates = download();
    return () => rates;
  },
  "every call": (download) => download,
  memoized: (download) => lazy(download),
};

for (const [name, makeService] of Object.entries(strategies)) {
  let downloads = 0;
  const service = makeService(() => {
    downloads++;
    return ["EUR", "USD"];
  });
  const atConstruction = downloads;
  for (let call = 0; call < 3; call++) service();
  console.log(`${name}: ${atConstruction} at construction, ${downloads} after three calls`);
}

// A costly download done eagerly, on every call, and memoized.
import { lazy } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(
  import.meta.url,
  "lazy(supplier) puts off costly work until it is needed, and does it once.",
);

type Download = () => string[];

// Each strategy makes a service that needs the download in order to answer.
const strategies: Record<string, (download: Download) => Download> = {
  "eager, rates = download()"(download) {
    const rates = download();
    return () => rates;
  },
  "on every call, download()": (download) => download,
  "memoized, lazy(download)": (download) => lazy(download),
};

say(`Three services need the same download, and each is called three times. The eager one pays even
  if nobody calls, and the second pays every time. With lazy, only the first call pays.`);
for (const [name, makeService] of Object.entries(strategies)) {
  let downloads = 0;
  const service = makeService(() => {
    downloads++;
    return ["EUR", "USD"];
  });
  const atConstruction = downloads;
  for (let call = 0; call < 3; call++) service();
  show(name, `downloads: ${atConstruction} at construction, ${downloads} after three calls`);
}

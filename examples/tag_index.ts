// Posts grouped by tag with mapMulti, groupingBy and mapping.
import { Collectors, Stream } from "../mod.ts";

const { groupingBy, mapping, toArray } = Collectors;

const posts = [
  { id: 1, tags: "#database #sql #rdbms" },
  { id: 2, tags: "#io #storage #rdbms" },
  { id: 3, tags: "#jpa #database #rdbms" },
  { id: 4, tags: "#io #network" },
  { id: 5, tags: "#jdbc #rdbms" },
];

const index = Stream.from(posts)
  .mapMulti<{ tag: string; id: number }>(({ id, tags }, emit) => {
    for (const tag of tags.match(/[^#\s]+/g) ?? []) emit({ tag, id });
  })
  .collect(groupingBy((row) => row.tag, mapping((row) => row.id, toArray())));

for (const [tag, ids] of index) console.log(`${tag} → ${ids.join(", ")}`);

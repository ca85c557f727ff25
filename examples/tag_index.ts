// Posts grouped by tag with mapMulti, groupingBy and mapping.
import { Collectors, Stream } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "One stream turns posts that have tags into tags that have posts.");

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

say(`The posts: ${posts.map(({ id, tags }) => `${id} "${tags}"`).join(", ")}.`);
say(`mapMulti emits a { tag, id } row for each tag of a post. groupingBy(tag, mapping(id,
  toArray())) then collects the rows into a Map, in the order in which the tags were first seen.`);
for (const [tag, ids] of index) show(`index.get("${tag}")`, ids);

// Objects and callbacks that no row uses, which stand for the rest of a user's program.

export type Item = { kind: string } & Record<string, unknown>;

/** Objects of one shape, with callbacks for them. */
export interface Subject {
  items: Item[];
  /** The name of a numeric field that no other subject has. */
  field: string;
  test(item: Item): boolean;
  key(item: Item): string;
  measure(item: Item): number;
}

function subject<T extends { kind: string }>(
  field: string,
  make: (n: number) => T,
  test: (item: T) => boolean,
  key: (item: T) => string,
  measure: (item: T) => number,
): Subject {
  const items = Array.from({ length: 300 }, (_, n) => make(n));
  return { items, field, test, key, measure } as unknown as Subject;
}

// Written out: closures from one factory are one function to V8, and eval may be forbidden.
export const SUBJECTS: Subject[] = [
  subject(
    "pages",
    (n) => ({ kind: "Book", pages: n, title: `t${n % 7}` }),
    (book) => book.pages > 1,
    (book) => book.title,
    (book) => book.pages,
  ),
  subject(
    "seconds",
    (n) => ({ seconds: n * 1.5, kind: "Song", artist: `a${n % 5}` }),
    (song) => song.seconds !== 3,
    (song) => song.artist,
    (song) => song.seconds / 60,
  ),
  subject(
    "bytes",
    (n) => ({ kind: "File", path: `p${n % 9}`, hidden: n % 4 === 0, bytes: n * 37 % 101 }),
    (file) => !file.hidden,
    (file) => file.path,
    (file) => file.bytes,
  ),
  subject(
    "degrees",
    (n) => ({ kind: "Reading", station: { name: `s${n % 3}` }, degrees: 20 - n }),
    (reading) => reading.degrees % 3 !== 0,
    (reading) => reading.station.name,
    (reading) => reading.degrees * 1.8 + 32,
  ),
  subject(
    "likes",
    (n) => ({ tags: [`g${n % 6}`], likes: n % 11, kind: "Post" }),
    (post) => post.likes > 0,
    (post) => post.tags[0]!,
    (post) => post.likes + post.tags.length,
  ),
  subject(
    "goals",
    (n) => ({ kind: "Game", home: `h${n % 4}`, away: null, round: n, goals: n % 5 }),
    (game) => game.round % 2 === 0,
    (game) => game.home,
    (game) => -game.goals,
  ),
];

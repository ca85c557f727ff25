// The API reference, as `deno doc` gives it in its three forms. An editor's hover shows the comment
// of the chosen overload alone, so each overload needs a description of its own.
import { assert, assertEquals } from "@std/assert";
import compilerConfig from "../compiler/deno.json" with { type: "json" };
import { lazy, P } from "../mod.ts";
import { deno, ROOT, tempFolder } from "./support/harness.ts";
import { METHODS_OF_PATTERNS, methodsOf } from "./support/samples.ts";

// The parts of `deno doc --json` that are read here.
interface Parameter {
  name?: string;
  left?: Parameter;
  arg?: Parameter;
}

interface Commented {
  jsDoc?: { doc?: string; tags?: { kind: string; name?: string }[] };
}

interface Shape {
  params?: Parameter[];
  tsType?: { kind: string; value: Shape };
  elements?: DocSymbol[];
  constructors?: Member[];
  methods?: Member[];
  properties?: Member[];
  callSignatures?: Member[];
}

interface Member extends Commented, Shape {
  name?: string;
  accessibility?: string;
  isStatic?: boolean;
  functionDef?: Shape;
}

interface DocSymbol {
  name: string;
  declarations: (Commented & { kind: string; def: Shape })[];
}

/** One declaration or overload. */
interface Entry {
  /** As in exports.txt, without the word `type`: `Stream.of`, `Stream#map`, `Matcher#case`. */
  name: string;
  /** The name of the page that the HTML form has for it, if it has one of its own. */
  page: string | undefined;
  /** The text form prints no member of an object type, so its owner's description must list it. */
  isInObjectType: boolean;
  description: string;
  tags: { kind: string; name?: string }[];
  parameters: (string | undefined)[];
}

function entryOf(name: string, page: string | undefined, node: Commented, shape: Shape): Entry {
  const signature = shape.tsType?.kind === "fnOrConstructor" ? shape.tsType.value : shape;
  return {
    name,
    page,
    isInObjectType: false,
    description: node.jsDoc?.doc?.trim() ?? "",
    tags: node.jsDoc?.tags ?? [],
    parameters: (signature.params ?? []).map((one) => (one.left ?? one.arg ?? one).name),
  };
}

function membersOf(owner: string, kind: string, shape: Shape): Entry[] {
  const { constructors = [], methods = [], properties = [], callSignatures = [] } = shape;
  const named = [...methods, ...properties].filter(isPublic).flatMap((member) => {
    const isOwn = member.isStatic || kind === "variable";
    const name = `${owner}${isOwn ? "." : "#"}${member.name}`;
    const page = name.replace("#", kind === "class" ? ".prototype." : ".");
    const overloads = member.tsType?.value?.callSignatures ?? [];
    return [member, ...overloads].map((one) => entryOf(name, page, one, one.functionDef ?? one));
  });
  const unnamed = [...constructors, ...callSignatures].filter(isPublic)
    .map((member) => entryOf(`${owner}()`, undefined, member, member));
  return [...named, ...unnamed];
}

function isPublic(member: Member): boolean {
  return member.accessibility !== "private";
}

function entriesOf(symbols: DocSymbol[], prefix = ""): Entry[] {
  return symbols.flatMap(({ name: ownName, declarations }) =>
    declarations.filter(({ kind }) => kind !== "reference").flatMap((declaration) => {
      const { kind, def } = declaration;
      const name = prefix + ownName;
      const objectType = def.tsType?.kind === "typeLiteral" ? def.tsType.value : {};
      return [
        entryOf(name, name, declaration, def),
        ...entriesOf(def.elements ?? [], `${name}.`),
        ...membersOf(name, kind, def),
        ...membersOf(name, kind, objectType).map((entry) => ({ ...entry, isInObjectType: true })),
      ];
    })
  );
}

async function denoDoc(...args: string[]): Promise<string> {
  const { code, out, err } = await deno(["doc", ...args]);
  assertEquals(code, 0, err);
  return out;
}

async function readEntries(...files: string[]): Promise<Entry[]> {
  const modules: Record<string, { symbols?: DocSymbol[] }> =
    JSON.parse(await denoDoc("--json", ...files)).nodes;
  return Object.values(modules).flatMap(({ symbols = [] }) => entriesOf(symbols));
}

const core = lazy(() => readEntries("mod.ts"));
const compiler = lazy(() =>
  readEntries(...Object.values(compilerConfig.exports).map((file) => `compiler/${file}`))
);

async function allEntries(): Promise<Entry[]> {
  assert((await compiler()).some(({ name }) => name === "compile"));
  return [...await core(), ...await compiler()];
}

function namesOf(entries: Entry[]): string[] {
  return entries.map(({ name }) => name);
}

/** Only letters and digits, so that line breaks and markup make no difference. */
function lettersOf(text: string): string {
  return text.replaceAll("{@linkcode", "").replace(/[^a-z\d]/gi, "");
}

Deno.test("every export has an entry", async () => {
  const documented = new Set([...namesOf(await core()), ...METHODS_OF_PATTERNS]);
  const exported = Deno.readTextFileSync(`${ROOT}tests/exports.txt`).trim().split(/\r?\n/);
  const isShared = (name: string) => documented.has(name.replace(/^\w+Pattern#/, "P.any#"));
  const hasEntry = (name: string) => documented.has(name.replace(/^type /, "")) || isShared(name);
  assertEquals(exported.filter((name) => !hasEntry(name)), []);
});

Deno.test("what all patterns share belongs to no exported type, so the description of P lists it", async () => {
  const { description } = (await core()).find(({ name }) => name === "P")!;
  assertEquals(methodsOf(P.any).filter((key) => !description.includes(`\`.${key}(`)), []);
});

// The body of an overloaded function counts too, unless it has `@ignore`: the HTML form would show
// its signature in place of the real ones.
Deno.test("every entry, member and overload has a description", async () => {
  assertEquals(namesOf((await allEntries()).filter(({ description }) => description === "")), []);
});

Deno.test("every @param names a parameter, and no entry has a @module tag", async () => {
  const faults = (await allEntries()).flatMap(({ name, tags, parameters }) =>
    tags
      .filter((tag) =>
        tag.kind === "param" ? !parameters.includes(tag.name) : tag.kind === "module"
      )
      .map((tag) => `${name}: @${tag.kind} ${tag.name ?? ""}`)
  );
  assertEquals(faults, []);
});

Deno.test("the text form has every entry", async () => {
  const text = await denoDoc("mod.ts");
  const letters = lettersOf(text);
  const isShown = ({ name, isInObjectType, description }: Entry) => {
    if (isInObjectType) return text.includes(`- \`${name}(`);
    return text.includes(name.split(/[.#]/).at(-1)!.replace("()", "")) &&
      letters.includes(lettersOf(description));
  };
  // It prints no call signature of an interface.
  const named = (await core()).filter(({ page }) => page !== undefined);
  assertEquals(namesOf(named.filter((entry) => !isShown(entry))), []);
});

Deno.test("the HTML form has a page with a description for every entry", async () => {
  using folder = tempFolder();
  await denoDoc("--html", `--output=${folder.path}`, "mod.ts");
  const files = new Set(Array.from(Deno.readDirSync(`${folder.path}/~`), ({ name }) => name));
  const pages = Map.groupBy((await core()).filter(({ page }) => page), ({ page }) => page);
  const faulty = [...pages].filter(([page, overloads]) => {
    if (!files.has(`${page}.html`)) return true;
    const html = Deno.readTextFileSync(`${folder.path}/~/${page}.html`);
    const letters = lettersOf(html.replace(/<[^>]*>|&#?\w+;/g, ""));
    // A method's page shows only its last overload. The page of its class has them all.
    return !letters.includes(lettersOf(overloads.at(-1)!.description));
  });
  assertEquals(faulty.map(([page]) => page), []);
});

import { MOD_URL, tempFolder } from "../support/harness.ts";
import { browse } from "./chromium.ts";
import { assertProgramOutput, bundle, serve, writeProgram } from "./support.ts";

const REPORT = `const report = console.log = (body) => fetch("/report", { method: "POST", body });
  import("/bundle.js").catch((error) => report(JSON.stringify(error.stack)));`;

async function runInChromium(policy?: string): Promise<string> {
  using folder = tempFolder();
  writeProgram(folder.path, MOD_URL);
  const scripts: Record<string, string> = {
    "/bundle.js": await bundle(folder.path, "program.ts"),
    "/report.js": REPORT,
  };
  const { promise, resolve } = Promise.withResolvers<string>();
  await using server = serve(async (path, request) => {
    if (path === "/report") resolve(await request.text());
    const headers = {
      "content-type": path in scripts ? "text/javascript" : "text/html",
      ...policy && { "content-security-policy": policy },
    };
    return new Response(scripts[path] ?? '<script type="module" src="/report.js"></script>', {
      headers,
    });
  });
  return await browse(`http://${server.host}/`, promise);
}

const LACKING = {
  readsTypeScript:
    'Cannot define module "anonymous": this runtime cannot read TypeScript text: pass JavaScript',
  placesSyntaxErrors: false,
};

Deno.test("Chromium runs a minified bundle", async () =>
  assertProgramOutput(await runInChromium(), LACKING));

Deno.test("Chromium gives the same results under a CSP that forbids eval", async () =>
  assertProgramOutput(await runInChromium("default-src 'self'; script-src 'self' blob:"), {
    ...LACKING,
    generates: false,
  }));

import { tempFolder } from "../support/harness.ts";
import { serve } from "./support.ts";

/** Opens `url`, and closes the browser once `report` has come. */
export async function browse(url: string, report: Promise<string>): Promise<string> {
  using profile = tempFolder();
  const browser = new Deno.Command(Deno.env.get("CHROMIUM") ?? "chromium", {
    args: [
      "--headless",
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      `--user-data-dir=${profile.path}`,
      // Chromium does not start as root with its sandbox on.
      ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
      url,
    ],
    stdout: "null",
    stderr: "piped",
  }).spawn();
  // The pipe closes once the browser's helper processes have ended too, and the profile can go.
  const ended = browser.output();
  const timer = setTimeout(() => browser.kill(), 30_000);
  try {
    const text = await Promise.race([report, ended]);
    if (typeof text !== "string") {
      throw new Error(`No report came:\n${new TextDecoder().decode(text.stderr)}`);
    }
    browser.kill();
    return text;
  } finally {
    clearTimeout(timer);
    await ended;
  }
}

/** Gives what the page at `url`, which runs fixtures/page.js, reports. */
export async function reportOfPage(url: string): Promise<string> {
  const { promise, resolve } = Promise.withResolvers<string>();
  await using listener = serve(async (_, request) => {
    resolve(await request.text());
    return new Response();
  });
  return await browse(`${url}?report=http://${listener.host}/`, promise);
}

/** The same for a page that runs the file `script`, under a content security policy if given. */
export async function reportOfScript(script: string, policy?: string): Promise<string> {
  const pageHeaders = {
    "content-type": "text/html",
    ...policy && { "content-security-policy": policy },
  };
  await using server = serve((path) =>
    path === "/page.js"
      ? new Response(Deno.readFileSync(script), { headers: { "content-type": "text/javascript" } })
      : new Response('<script type="module" src="/page.js"></script>', { headers: pageHeaders })
  );
  return await reportOfPage(`http://${server.host}/`);
}

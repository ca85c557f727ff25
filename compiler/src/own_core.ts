// The copy of the core that the compiler takes its definitions from.
import { misfitOf, NEEDS } from "./release.ts";

async function inspect(): Promise<{ url?: string; misfit?: string }> {
  try {
    // Not a static import, which would stop the program beside a core without this export.
    const support = await import("@cortado/core/compiler-support");
    return { url: support.CORE_URL, misfit: misfitOf(support) };
  } catch (error) {
    const [cause] = String((error as Error).message).split("\n");
    return { misfit: `${NEEDS} with its "./compiler-support" export: ${cause}` };
  }
}

/** The URL of its entry for programs, and why the compiler does not fit it, if so. */
export const ownCore: { readonly url?: string; readonly misfit?: string } = await inspect();

// Asks before touching what Deno guards, so that the compiler never causes a prompt.

export const isDeno = (): boolean => "Deno" in globalThis;

function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return !isDeno() || Deno.permissions.querySync(permission).state === "granted";
}

export function mayRead(path: URL): boolean {
  return isGranted({ name: "read", path });
}

export function mayReadVariable(variable: string): boolean {
  return isGranted({ name: "env", variable });
}

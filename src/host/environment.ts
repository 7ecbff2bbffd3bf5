import { onWindows } from "./facts.js";
import type { Environment } from "./host.js";

/** A copy of some environments, the later over the earlier. On Windows it ignores case, as the real one does. */
export function copyEnvironment(...environments: (Environment | undefined)[]): Environment {
  const copy: Record<string, string | undefined> = {};
  const spellingOf = (name: string): string =>
    Object.keys(copy).find((key) => key.toUpperCase() === name.toUpperCase()) ?? name;
  const keyOf = <Key>(key: Key): Key | string => (typeof key === "string" ? spellingOf(key) : key);
  const ignoringCase: ProxyHandler<typeof copy> = {
    get: (target, key): unknown => Reflect.get(target, keyOf(key)),
    has: (target, key) => keyOf(key) in target,
    set: (target, key, value) => Reflect.set(target, keyOf(key), value),
  };
  return Object.assign(onWindows() ? new Proxy(copy, ignoringCase) : copy, ...environments) as Environment;
}

/** Set by an MCP server for the child that runs one call. */
export const CALL_VARIABLE = "CMDRULE_CALL";

/** Reads that variable and removes it, so that no later dispatch and no child of ours answers the call too. */
export function takeCallRequest(): string | undefined {
  const request = optionalVariable(process.env, CALL_VARIABLE);
  if (!request?.startsWith("{")) return undefined;
  delete process.env[CALL_VARIABLE];
  return request;
}

/** A variable that cmdrule reads for its own ends. Where Deno would refuse it or ask for it, it counts as unset. */
export function optionalVariable(env: Environment, name: string): string | undefined {
  const { Deno } = globalThis as { Deno?: { permissions: { querySync(what: object): { state: string } } } };
  const isBarred =
    env === process.env && Deno && Deno.permissions.querySync({ name: "env", variable: name }).state !== "granted";
  return isBarred ? undefined : env[name];
}

/** Whether the program runs in continuous integration, where nobody watches the terminal. */
export function isCi(env: Environment): boolean {
  return !/^(0|false)?$/i.test(optionalVariable(env, "CI") ?? "");
}

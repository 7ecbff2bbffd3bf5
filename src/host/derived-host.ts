import { builtin } from "./builtin.js";
import { copyEnvironment } from "./environment.js";
import type { Environment, Host } from "./host.js";

/** The options of `runCommand`. */
export interface RunOptions {
  /** Its working directory; by default, the caller's. */
  cwd?: string;
  /** Variables to add to the caller's. */
  env?: Environment;
}

/** @internal A host that shares all with another but its working directory and some variables. */
export function deriveHost(host: Host, { cwd, env }: RunOptions): Host {
  const own: Partial<Host> = {
    ...(cwd !== undefined && { cwd: builtin("node:path").resolve(host.cwd, cwd) }),
    ...(env && { env: copyEnvironment(host.env, env) }),
  };
  return new Proxy(host, {
    get(_host, key): unknown {
      const value: unknown = Reflect.get(Object.hasOwn(own, key) ? own : host, key);
      return typeof value === "function" ? value.bind(host) : value;
    },
  });
}

import { UsageError } from "../errors.js";
import { builtin } from "./builtin.js";
import { copyEnvironment } from "./environment.js";
import type { Environment, Host } from "./host.js";

/** The options of `runCommand`. */
export interface RunOptions {
  /** Its working directory; by default, the caller's. */
  cwd?: string;
  /** Variables to add to the caller's. */
  env?: Environment;
  /** If the line gives a flag of a command above, builds and wraps afresh every command below that one too. */
  fresh?: boolean;
}

/** @internal A host that shares all with another but its working directory and some variables. */
export function deriveHost(host: Host, { cwd, env }: RunOptions): Host {
  return overlay(host, {
    ...(cwd !== undefined && { cwd: builtin("node:path").resolve(host.cwd, cwd) }),
    ...(env && { env: copyEnvironment(host.env, env) }),
  });
}

/** @internal A host that shares all with another, but its place. It has no stdin, and drops warnings. */
export function unattendedHost(host: Host, place: Pick<Host, "cwd" | "env">): Host {
  return overlay(host, {
    get cwd(): string {
      return place.cwd;
    },
    env: place.env,
    get stdin(): never {
      throw new UsageError("stdin cannot be read here");
    },
    stderr: new (builtin("node:stream").Writable)({ write: (_chunk, _encoding, done) => done() }),
  });
}

function overlay(host: Host, own: Partial<Host>): Host {
  return new Proxy(host, {
    get(_host, key): unknown {
      const value: unknown = Reflect.get(Object.hasOwn(own, key) ? own : host, key);
      return typeof value === "function" ? value.bind(host) : value;
    },
  });
}

import { messageOf } from "../../errors.js";
import { builtin } from "../../host/builtin.js";
import { CommandError } from "../../index.js";
import { decode } from "../../text/decode.js";

/** The parts of a package.json that are read. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly exports?: unknown;
  readonly dependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
}

/** The package.json of a folder, if it has one. */
export function readManifest(folder: string): Manifest | undefined {
  const fs = builtin("node:fs");
  const file = builtin("node:path").join(folder, "package.json");
  try {
    return fs.existsSync(file) ? { ...(JSON.parse(decode(fs.readFileSync(file))) as Manifest) } : undefined;
  } catch (cause) {
    throw new CommandError(`cannot read ${file}: ${messageOf(cause)}`, { cause });
  }
}

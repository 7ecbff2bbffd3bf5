import { arch, platform } from "node:os";
import { UsageError } from "../../../index.js";

/** The systems that an executable can be built for. */
export const TARGETS = [
  "linux-x64",
  "linux-arm64",
  "darwin-x64",
  "darwin-arm64",
  "windows-x64",
  "windows-arm64",
] as const;

/** One of those systems. */
export type Target = (typeof TARGETS)[number];

/** The target that this machine is. */
export function thisMachine(): Target {
  const name = `${platform() === "win32" ? "windows" : platform()}-${arch()}`;
  const target = TARGETS.find((one) => one === name);
  if (target) return target;
  throw new UsageError(`no executable can be built for ${name}; name another system with --target`);
}

/** The ending of an executable's name. */
export function extensionFor(target: Target): string {
  return target.startsWith("windows") ? ".exe" : "";
}

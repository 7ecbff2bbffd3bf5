import { arch, platform } from "node:os";
import { report } from "node:process";
import { UsageError } from "../../index.js";

/** The systems that a release can be built for. */
export const TARGETS = [
  "linux-x64",
  "linux-arm64",
  "linux-x64-musl",
  "linux-arm64-musl",
  "darwin-x64",
  "darwin-arm64",
  "windows-x64",
  "windows-arm64",
] as const;

/** One of those systems. */
export type Target = (typeof TARGETS)[number];

/** The target that this machine is. */
export function thisMachine(): Target {
  const name = `${platform() === "win32" ? "windows" : platform()}-${arch()}${usesMusl() ? "-musl" : ""}`;
  const target = TARGETS.find((one) => one === name);
  if (target) return target;
  throw new UsageError(`no release can be built for ${name}; for an executable, name another system with --target`);
}

/** Whether this is a Linux without glibc, such as Alpine. */
export function usesMusl(): boolean {
  if (platform() !== "linux") return false;
  const { header } = report.getReport() as { header: { glibcVersionRuntime?: string } };
  return !header.glibcVersionRuntime;
}

/** The ending of an executable's name. */
export function extensionFor(target: Target): string {
  return target.startsWith("windows") ? ".exe" : "";
}

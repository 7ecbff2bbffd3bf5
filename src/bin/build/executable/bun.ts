// Bun's compiler, from the project's own `bun` package.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { arch, platform } from "node:os";
import { join } from "node:path";
import { CommandError, type Context } from "../../../index.js";
import { withoutColor } from "../../../text/escape.js";
import { findPackage } from "../../project/packages.js";
import type { Project } from "../../project/project.js";
import { usesMusl } from "../targets.js";

const OPTIONS = [
  "--compile",
  "--bytecode",
  "--format=esm",
  "--splitting",
  "--keep-names",
  // Bun's map leads back to our bundle, and our own maps lead on to the source.
  "--sourcemap=inline",
  // All that is installed has been bundled, so any other package is an optional one.
  "--packages=external",
  // Or NODE_ENV is fixed, and the user's working directory can bring settings and code.
  "--env=disable",
  "--no-compile-autoload-dotenv",
  "--no-compile-autoload-bunfig",
  // For the packages of a user's own module. Only the lookup guard makes this safe.
  "--compile-autoload-package-json",
];

/** Finds the compiler, or says how to install it. */
export function findBun({ root }: Project): string {
  const bun = findPackage("bun", join(root, "package.json"));
  const [major = 0, minor = 0] = bun?.manifest.version?.split(".").map(Number) ?? [];
  if (!bun || major + minor / 1000 < 1.005)
    throw new CommandError("an executable needs Bun 1.5 or later; install it with: npm install -D bun@latest");
  // Where install scripts do not run, the binary is still in the package for this system.
  const system = `${platform().replace("win32", "windows")}-${arch().replace("arm64", "aarch64")}${usesMusl() ? "-musl" : ""}`;
  const own = findPackage(`@oven/bun-${system}`, join(bun.folder, "package.json"));
  const binaries = own ? ["bun", "bun.exe"].map((name) => join(own.folder, "bin", name)) : [];
  return binaries.find(existsSync) ?? join(bun.folder, "bin/bun.exe");
}

/** Compiles the files of a folder, which `words` name beside the target and the output. */
export function compileWithBun(bun: string, folder: string, words: readonly string[], { env }: Context): void {
  const { status, stderr, error } = spawnSync(bun, ["build", ...OPTIONS, ...words], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  if (status !== 0)
    throw new CommandError(`Bun could not compile the program: ${error?.message ?? withoutColor(stderr).trim()}`);
}

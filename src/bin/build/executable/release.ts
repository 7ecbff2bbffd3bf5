// Writes release/: an executable for each program and target, their checksums, and the licence notices.
import { createHash } from "node:crypto";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Context } from "../../../index.js";
import { ASSETS } from "../bundle/assets.js";
import { NOTICES, noticesOf } from "../bundle/notices.js";
import { sizeLine } from "../bundle/output.js";
import { compileWithBun } from "./bun.js";
import type { Contents } from "./contents.js";
import { extensionFor, type Target } from "../targets.js";

const CHECKSUMS = "SHA256SUMS";

const BUN_NOTICE = `===== Bun (MIT) =====

Each executable holds the runtime Bun. Bun holds JavaScriptCore and WebKit, which are under the LGPL, and other
libraries. Their licences, and the way to link Bun with another WebKit, are at https://bun.com/docs/project/license
`;

/** Compiles every executable before it replaces any, and leaves the folder's other files. It gives the listing. */
export function writeRelease(
  programs: readonly Contents[],
  targets: readonly Target[],
  bun: string,
  root: string,
  context: Context,
): string[] {
  const [folder, draft] = [join(root, "release"), join(root, ".release-draft")];
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft);
  try {
    const names = programs.flatMap((contents) => compile(contents, targets, bun, draft, context)).sort();
    const sumOf = (name: string): string =>
      createHash("sha256")
        .update(readFileSync(join(draft, name)))
        .digest("hex");
    writeFileSync(join(draft, CHECKSUMS), names.map((name) => `${sumOf(name)}  ${name}\n`).join(""));
    const packages = programs.flatMap(({ output }) => output.packages);
    writeFileSync(join(draft, NOTICES), `${noticesOf(packages)}\n${BUN_NOTICE}`);
    mkdirSync(folder, { recursive: true });
    return [...names, CHECKSUMS, NOTICES].map((name) => {
      renameSync(join(draft, name), join(folder, name));
      return sizeLine(statSync(join(folder, name)).size, join("release", name));
    });
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** It gives the names of the files that it wrote in `draft`. */
function compile(
  { bin, output, entries }: Contents,
  targets: readonly Target[],
  bun: string,
  draft: string,
  context: Context,
): string[] {
  // Away from the project, Bun finds none of its settings or packages.
  const sources = mkdtempSync(join(tmpdir(), "cmdrule-"));
  try {
    output.writeTo(sources);
    const embedded = readdirSync(sources).filter((name) => name === ASSETS || name.endsWith(".map"));
    const assets = embedded.map((name) => `--asset=${name}`);
    return targets.map((target) => {
      // The program knows itself by the name that it was compiled under.
      const compiled = join(draft, bin.name + extensionFor(target));
      const name = `${bin.name}-${target}${extensionFor(target)}`;
      const files = entries.map((entry) => `./${entry}`);
      compileWithBun(bun, sources, [`--target=bun-${target}`, `--outfile=${compiled}`, ...assets, ...files], context);
      renameSync(compiled, join(draft, name));
      return name;
    });
  } finally {
    rmSync(sources, { recursive: true, force: true });
  }
}

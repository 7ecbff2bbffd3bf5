import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const ROOT = join(__dirname, "../..");
/** Where the tests keep their files. A program here sees the packed package and this repository's tools. */
export const PROJECT = join(process.env.SANDBOX!, "tools/project");

/** A new folder with these files in it. */
export function folder(files: Record<string, string | Buffer> = {}, parent = PROJECT) {
  const path = mkdtempSync(join(parent, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

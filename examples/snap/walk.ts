import { readdir } from "node:fs/promises";
import { join } from "node:path";

/** The files below a folder, as paths from it, in order. Links, and the folder `except`, are left out. */
export async function* filesIn(root: string, except?: string, below = ""): AsyncGenerator<string> {
  if (join(root, below) === except) return;
  const entries = await readdir(join(root, below), { withFileTypes: true });
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name))) {
    if (entry.isDirectory()) yield* filesIn(root, except, join(below, entry.name));
    else if (entry.isFile()) yield join(below, entry.name);
  }
}

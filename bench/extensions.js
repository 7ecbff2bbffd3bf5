// A program, a home with no extensions for it, and one with twenty.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LAID_OUT } from "./real/lay-out.js";

/** Gives the main script, and each home by its number of extensions. */
export function layOutExtensions() {
  const main = join(packageOf("host", ""), "main.js");
  cpSync(join(import.meta.dirname, "programs/extensible.js"), main);
  const homes = { 0: join(LAID_OUT, "bare-home"), 20: join(LAID_OUT, "full-home") };
  for (let index = 0; index < 20; index++) {
    const adds = ["a", "b", "c"].map((word) => `app.add(class { run() {} }, "group${index} ${word}");`).join(" ");
    const folder = packageOf(`extension${index}`, `export default { name: "e", install(app) { ${adds} } };`);
    execFileSync(process.execPath, [main, "extension", "install", folder, "-yes"], {
      env: { HOME: homes[20] },
      stdio: "pipe",
    });
  }
  return { main, homes };
}

function packageOf(name, code) {
  const folder = join(LAID_OUT, "extensions", name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name, type: "module", exports: "./index.js" }));
  writeFileSync(join(folder, "index.js"), code);
  return folder;
}

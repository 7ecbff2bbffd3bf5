import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RUNTIMES } from "./runtimes.js";
import { folder, must, TOOLS } from "./sandbox.js";

/** A Node single executable of this source, which may not await at the top. */
export function singleExecutable(source: string) {
  const cwd = folder({ "main.js": source });
  const fuse = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";
  must(join(TOOLS, "esbuild"), ["main.js", "--bundle", "--platform=node", "--outfile=main.cjs"], cwd);
  writeFileSync(
    join(cwd, "sea.json"),
    '{ "main": "main.cjs", "output": "sea.blob", "disableExperimentalSEAWarning": true }',
  );
  copyFileSync(process.execPath, join(cwd, "prog"));
  must("./prog", ["--experimental-sea-config", "sea.json"], cwd);
  must(
    process.execPath,
    [join(RUNTIMES, "postject/dist/cli.js"), "prog", "NODE_SEA_BLOB", "sea.blob", "--sentinel-fuse", fuse],
    cwd,
  );
  return join(cwd, "prog");
}

/** What `bun build --compile` makes of this source. */
export function bunExecutable(source: string) {
  const cwd = folder({ "main.js": source });
  must(join(RUNTIMES, "bun/bin/bun.exe"), ["build", "--compile", "main.js", "--outfile", "prog"], cwd);
  return join(cwd, "prog");
}

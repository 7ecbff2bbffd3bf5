// Runs a project from its source, and as a user gets it: built, packed, and installed far from the project.
import { renameSync } from "node:fs";
import { join } from "node:path";
import { CMDRULE, exec, folder, must, node, tsconfig } from "./sandbox.js";

export const MAIN = `import { Application } from "cmdrule";
import { completion } from "cmdrule/plugins";
await new Application("tool", "1.0.0", { overview: "compact" })
  .folder(new URL("./commands", import.meta.url))
  .plugin(completion())
  .run();`;

export function project(files, manifest = {}, options = {}, parent?: string) {
  const defaults = { name: "tool", version: "1.0.0", type: "module", bin: { tool: "dist/main.js" }, files: ["dist"] };
  const all = {
    "package.json": JSON.stringify({ ...defaults, ...manifest }),
    "tsconfig.json": tsconfig(options),
    "src/main.ts": MAIN,
    ...files,
  };
  return folder(all, parent);
}

/** The source of a command that returns an expression. */
export const returning = (expression, head = "") =>
  `${head}\nexport default class { async run() { return ${expression}; } }`;

export const build = (cwd, ...flags) => node([CMDRULE, "build", ...flags], { cwd });

export function fromSource(cwd, argv: string[], env = {}, runtime = process.execPath) {
  return exec(runtime, ["--import", "@oxc-node/core/register", "src/main.ts", ...argv], { cwd, env });
}

/** Packs a built project, installs it, and moves the project away until `restore` is called. */
export function install(cwd: string, manager = ["npm", "install", "--prefer-offline", "--no-audit"]) {
  const home = folder({ "package.json": '{ "type": "module" }' }, process.env.SANDBOX);
  must("npm", ["pack", "--ignore-scripts", "--pack-destination", home], cwd);
  must(manager[0], [...manager.slice(1), "./tool-1.0.0.tgz"], home);
  renameSync(cwd, `${cwd}-away`);
  return {
    home,
    run: (argv: string[], env = {}, bin = "tool") =>
      exec(join(home, "node_modules/.bin", bin), argv, { cwd: home, env }),
    restore: () => renameSync(`${cwd}-away`, cwd),
  };
}

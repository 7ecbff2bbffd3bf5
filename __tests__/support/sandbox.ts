// Importing this installs the packed package. A test that starts no process needs only files.ts.
import { execFileSync, spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { folder, PROJECT, ROOT } from "./files.js";

if (!expect.getState().testPath!.endsWith(".system.test.ts"))
  throw new Error("a test that needs the packed package belongs in a file named *.system.test.ts");
execFileSync(process.execPath, [join(__dirname, "install.js"), process.env.SANDBOX!]);

export { folder, PROJECT, ROOT };
export const TARBALL = join(process.env.SANDBOX!, "cmdrule.tgz");
export const TOOLS = join(ROOT, "node_modules/.bin");
/** Has the packed package, and nothing else. */
export const BARE = join(process.env.SANDBOX!, "bare");
/** The `cmdrule` command, beside this repository's rolldown and swc. */
export const CMDRULE = join(PROJECT, "node_modules/cmdrule/dist/bin.js");
/** Children start from this, so that the machine's settings cannot change a result. */
export const ENV = {
  PATH: `${dirname(process.execPath)}:${process.env.PATH}`,
  LANG: "C.UTF-8",
  // Or npm prints a notice whenever it has a newer release.
  npm_config_update_notifier: "false",
};

/** The text of a user's tsconfig.json. */
export function tsconfig(options = {}) {
  const defaults = {
    target: "ES2022",
    module: "NodeNext",
    strict: true,
    experimentalDecorators: true,
    types: ["node"],
    skipLibCheck: true,
  };
  return JSON.stringify({ compilerOptions: { ...defaults, ...options } });
}

/** The path of a new ES module with this source. */
export function script(source: string, parent = PROJECT) {
  return join(folder({ "main.js": source }, parent), "main.js");
}

export function exec(
  command: string,
  args: string[],
  { env = {}, ...options }: { env?: object; cwd?: string; input?: string } = {},
) {
  const child = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 1 << 26,
    timeout: 200_000,
    env: { ...ENV, ...env },
    ...options,
  });
  if (child.error) throw child.error;
  return { exitCode: child.status, stdout: child.stdout, stderr: child.stderr };
}

export function node(args: string[], options?: Parameters<typeof exec>[2]) {
  return exec(process.execPath, args, options);
}

/** Runs a step that must work, and gives what it printed. */
export function must(command: string, args: string[], cwd: string) {
  const { exitCode, stdout, stderr } = exec(command, args, { cwd, env: process.env });
  if (exitCode !== 0) throw new Error(`${command} ${args.join(" ")} exited with ${exitCode}\n${stdout}${stderr}`);
  return stdout;
}

/** What a process gives when all is well. */
export function printed(stdout: unknown) {
  return { exitCode: 0, stdout, stderr: "" };
}

/** `describe`, unless one of the tools is not installed. */
export function describeWith(...tools: string[]) {
  return process.env.MISSING_TOOLS!.split(" ").some((tool) => tools.includes(tool)) ? describe.skip : describe;
}

export async function until(condition: () => unknown, explain = () => String(condition)) {
  for (const deadline = Date.now() + 30_000; !condition(); await new Promise((resolve) => setTimeout(resolve, 10))) {
    if (Date.now() > deadline) throw new Error(`gave up waiting: ${explain()}`);
  }
}

// Each page is one small project, whose examples are compiled and run.
import { chmodSync, cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join, parse } from "node:path";
import { blocksOf, fileOf, PAGES, stepsOf } from "../support/manual.js";
import { connect } from "../support/mcp.js";
import { RUNTIMES, TSC_7 } from "../support/runtimes.js";
import {
  BARE,
  CMDRULE,
  describeWith,
  ENV,
  exec,
  folder,
  node,
  printed,
  ROOT,
  TOOLS,
  tsconfig,
} from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

const HAS_OWN_TEST = ["docs/tutorial/first-program.md", "docs/reference/api.md"];
const COMPILER_OPTIONS = {
  "docs/guides/setup.md": { experimentalDecorators: false },
  "docs/guides/extending.md": { customConditions: ["source"] },
  "docs/guides/sharing.md": { emitDecoratorMetadata: true },
};

/** Compiles a page's files. Each `name.ts` at the top becomes the command `name`, and the folder is the home folder too. */
function build(page: string) {
  expect(blocksOf(page, "ts", "js").filter((block) => !fileOf(block))).toEqual([]);
  const files = blocksOf(page).flatMap((block) => fileOf(block) ?? []);
  const commands = files.flatMap(({ name }) => /^([\w-]+)\.[jt]s$/.exec(name)?.[1] ?? []);
  const cwd = folder({
    ...Object.fromEntries(files.map(({ name, text }) => [name.replace("~/", ""), text])),
    ...Object.fromEntries(
      commands.map((name) => [`bin/${name}`, `#!/bin/sh\nexec node "\${0%/*}/../out/${name}.js" "$@"\n`]),
    ),
    "tsconfig.json": tsconfig({ rootDir: ".", outDir: "out", allowJs: true, ...COMPILER_OPTIONS[page] }),
  });
  // What npm install does in a workspace.
  for (const name of files.flatMap((file) => /^packages\/([\w-]+)\/package.json$/.exec(file.name)?.[1] ?? [])) {
    mkdirSync(join(cwd, "node_modules"), { recursive: true });
    symlinkSync(join(cwd, "packages", name), join(cwd, "node_modules", name));
  }
  for (const name of commands) chmodSync(join(cwd, "bin", name), 0o755);
  expect(node([TSC_7], { cwd })).toEqual(printed(""));
  return { cwd, files, env: { PATH: `${cwd}/bin:${ENV.PATH}`, HOME: cwd, npm_config_offline: "true" } };
}

test.each(PAGES.filter((page) => !HAS_OWN_TEST.includes(page) && blocksOf(page, "ts", "js", "console").length))(
  "the examples in %s compile, and print what it shows",
  async (page) => {
    const { cwd, files, env } = build(page);
    const steps = blocksOf(page, "console").flatMap(stepsOf);
    const run = (line) => exec("sh", ["-c", `exec 2>&1; ${line}`], { cwd, env }).stdout.replaceAll(cwd, "~");
    expect(steps.map(({ line }) => ({ line, output: run(line) }))).toEqual(steps);

    for (const { line, output } of blocksOf(page, "terminal").flatMap(stepsOf)) {
      const session = terminal("sh", ["-c", `${line}; echo done; read line`], { cwd, env });
      await session.waitFor("done\n").finally(session.close);
      expect(session.text()).toBe(`${output}done\n`);
    }

    const isUsed = (file: string) => {
      const stem = parse(file).name;
      // The program hub-sync is run as "hub sync".
      return (
        steps.some(({ line }) => line.includes(stem.replaceAll("-", " "))) ||
        files.some(({ text }) => text.includes(`/${stem}.js"`))
      );
    };
    expect(files.map(({ name }) => name).filter((name) => /\.[jt]s$/.test(name) && !isUsed(name))).toEqual([]);
  },
);

test("the examples in the API reference compile and run", () => {
  const examples = blocksOf("docs/reference/api.md", "ts").filter(({ text }) => text.startsWith("import "));
  const cwd = folder({
    ...Object.fromEntries(examples.map(({ text }, index) => [`${index}.ts`, text])),
    "tsconfig.json": tsconfig(),
  });
  expect([examples.length > 15, node([TSC_7], { cwd })]).toEqual([true, printed("")]);
  for (const [index, { text }] of examples.entries()) {
    expect({ text, ...node([`${index}.js`], { cwd, env: { HOME: cwd } }) }).toMatchObject({
      text,
      exitCode: 0,
      stderr: "",
    });
  }
});

test("cmdrule check finds nothing stale in the manual's own calls of cmdrule, or in the example programs", () => {
  // A second copy, since a module cannot import itself while it is still running.
  const itself = join(BARE, "node_modules/cmdrule/dist/bin.js");
  const check = (cwd, ...args) => node([CMDRULE, "check", ...args], { cwd });
  expect(check(folder(), "-app", itself, join(ROOT, "README.md"), join(ROOT, "docs"))).toEqual(
    printed(expect.stringMatching(/^Read \d+ calls .* 0 errors and 0 warnings/)),
  );
  const cwd = folder({ "tsconfig.json": tsconfig() });
  for (const name of ["kv", "myapp", "snap"])
    cpSync(join(ROOT, "examples", name), join(cwd, name), { recursive: true });
  for (const module of ["kv/app.ts", "myapp/main.ts", "snap/app.ts"]) {
    expect(check(cwd, "-app", module)).toEqual(printed("Found 0 errors and 0 warnings.\n"));
  }
});

test("the client configuration in docs/guides/mcp.md starts the server, with its secret", async () => {
  const { cwd } = build("docs/guides/mcp.md");
  const { command, args, env } = JSON.parse(blocksOf("docs/guides/mcp.md", "json")[0].text).mcpServers.notes;
  const client = await connect({
    command,
    args: args.map((arg) => arg.replace("/path/to", `${cwd}/out`)),
    env: { ...ENV, ...env },
  });
  const reply = await client.callTool({ name: "note_add", arguments: { text: "hi" } }).finally(() => client.close());
  expect(reply).toMatchObject({ isError: false, structuredContent: { id: 1, text: "hi" } });
});

describeWith("runtimes")("the steps in docs/guides/shipping.md", () => {
  test("make an executable that passes the page's test", () => {
    const { cwd, env } = build("docs/guides/shipping.md");
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(join(RUNTIMES, "bun"), join(cwd, "node_modules/bun"));
    expect(node([CMDRULE, "build", "--executable", "--strict"], { cwd })).toMatchObject({ exitCode: 0, stderr: "" });
    const PROGRAM = `release/notes-${process.platform}-${process.arch}`;
    expect(node(["--test", "out/src/release.test.js"], { cwd, env: { ...env, PROGRAM } }).exitCode).toBe(0);
  });
});

describeWith("runtimes", "static-node")("the steps in docs/reference/build.md", () => {
  test("make a single executable", () => {
    const { cwd } = build("docs/reference/build.md");
    const steps = `set -e; postject() { node ${RUNTIMES}/postject/dist/cli.js "$@"; }\n${blocksOf("docs/reference/build.md", "sh").at(-1)!.text}`;
    expect(exec("sh", ["-c", steps], { cwd, env: { PATH: `${TOOLS}:${ENV.PATH}` } }).exitCode).toBe(0);
    expect(exec("./hello", ["you"], { cwd }).stdout).toBe("Hello, you!\n");
  });
});

// The executable, with no Node on its PATH, beside the source that it was built from.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { connect } from "../support/mcp.js";
import { installedProject } from "../support/real-packages.js";
import { RUNTIMES } from "../support/runtimes.js";
import { CMDRULE, describeWith, exec, folder, must, node, printed } from "../support/sandbox.js";
import { build, fromSource, project, returning } from "../support/shipping.js";
import { terminal } from "../support/terminal.js";

const HERE = `${process.platform}-${process.arch}`;

const FILES = {
  "src/main.ts": `import { Application } from "cmdrule";
    import { completion, config, mcp, prompts } from "cmdrule/plugins";
    const version = await Promise.resolve("1.2.3");
    const app = new Application("tool", version, { style: "gnu" }).folder(new URL("./commands", import.meta.url));
    await app.plugin(config()).plugin(prompts()).plugin(completion()).plugin(mcp()).run();`,
  "src/commands/echo.ts": `import { Flag, Rest, Rule } from "cmdrule";
    @Rule("<word>...") export default class Echo {
      @Flag("A tag.") tag = "";
      run(@Rest() words: string[]) { return { words, tag: this.tag }; }
    }`,
  "src/commands/fail.ts": returning("7"),
  "src/commands/bug.ts": returning("(undefined as any).length", "interface Unused {\n}\n"),
  "src/commands/env.ts": returning("`${process.env.NODE_ENV} ${process.env.PLANTED}`"),
  "src/commands/optional.ts": returning('import("optional").then((module) => module.default())'),
  "node_modules/optional/package.json": '{ "type": "module", "main": "index.js" }',
  "node_modules/optional/index.js": 'export default () => import("not-installed").catch(() => "without it");',
  "src/commands/assets.ts": returning(
    '[readdirSync(pages).sort(), await readFile(new URL("a b.txt", pages), "utf8"), await once(new Worker(new URL("../worker.ts", import.meta.url)), "message")]',
    `import { once } from "node:events"; import { readdirSync } from "node:fs"; import { readFile } from "node:fs/promises";
     import { Worker } from "node:worker_threads"; const pages = new URL("../../pages/", import.meta.url);`,
  ),
  "src/worker.ts": 'import { parentPort } from "node:worker_threads"; parentPort!.postMessage("worked" as string);',
  "pages/a b.txt": "page",
  "src/commands/flood.ts": `import { Command, emit } from "cmdrule"; import { writeFileSync } from "node:fs";
    export default class extends Command {
      async run() { try { for (;;) await emit(this.context, "line"); } finally { writeFileSync("cleaned", "cleaned"); } }
    }`,
  "src/commands/wait.ts": `import { Command } from "cmdrule"; import { setTimeout } from "node:timers/promises";
    export default class extends Command {
      async run() {
        const { signal, log } = this.context;
        try { log("ready"); await setTimeout(30_000, 0, { signal }); } finally { log("cleaned"); }
      }
    }`,
  "src/commands/lookups.ts": returning(
    'Promise.all([lookUp(), once(new Worker(new URL("../searcher.ts", import.meta.url)), "message")])',
    'import { once } from "node:events"; import { Worker } from "node:worker_threads"; import lookUp from "seeker";',
  ),
  "src/searcher.ts":
    'import { parentPort } from "node:worker_threads"; import lookUp from "seeker"; parentPort!.postMessage(await lookUp());',
  "node_modules/seeker/package.json": '{ "main": "index.js" }',
  "node_modules/seeker/static.mjs": 'export { default } from "stranger";',
  "node_modules/seeker/index.js": `const named = (name) => process.env.UNSET ?? name;
    const tries = [
      () => require("stranger"), () => import("stranger"), () => import("./static.mjs"),
      ...["stranger", "./planted.js", "../home/planted.js", "#planted", "home"].map((name) => () => require(named(name))),
      () => require.resolve(named("stranger")), () => import(named("./planted.js")), () => import(named("stranger")),
      () => typeof require(named("fs")).open,
      () => require(require.resolve(named("own"), { paths: [process.env.USERS] })),
    ];
    module.exports = () => Promise.all(tries.map(async (attempt) => { try { return await attempt(); } catch (error) { return error.code; } }));`,
  "src/commands/user.ts": returning(
    '[(await import(pathToFileURL(`${process.env.USERS}/tool.config.mjs`).href)).default, basename(createRequire(`${process.env.USERS}/`).resolve("own"))]',
    'import { createRequire } from "node:module"; import { basename } from "node:path"; import { pathToFileURL } from "node:url";',
  ),
  "src/commands/script.ts": returning(
    'import(new URL("inner/a.mjs", scripts).href).then((module) => module.default)',
    'const scripts = new URL("../../scripts/", import.meta.url); // cmdrule-ignore',
  ),
  "scripts/inner/a.mjs": 'export { default } from "../b.mjs";',
  "scripts/b.mjs": 'export default "above";',
  "src/commands/exit.ts": `import { Command } from "cmdrule";
    export default class extends Command {
      run() {
        for (let line = 0; line < 20_000; line++) { this.context.log("o".repeat(49)); this.context.stderr.write("e".repeat(10)); }
        process.exit(3);
      }
    }`,
  "a.json": '{ "tag": "json" }',
  "a.toml": 'tag = "toml"',
  "a.yaml": "tag: yaml",
};

function withBun(cwd: string) {
  mkdirSync(join(cwd, "node_modules"), { recursive: true });
  symlinkSync(join(RUNTIMES, "bun"), join(cwd, "node_modules/bun"));
  return cwd;
}

describeWith("runtimes")("an executable", () => {
  const cwd = project({ ...FILES, "release/notes.txt": "mine" });
  const home = folder(
    {
      ".env": "PLANTED=yes",
      "bunfig.toml": 'preload = ["./planted.js"]',
      "planted.js": 'console.log("planted");',
      "package.json": '{ "name": "home", "exports": "./planted.js", "imports": { "#planted": "./planted.js" } }',
      "node_modules/stranger/index.js": 'console.log("planted");',
      "node_modules/own/package.json": '{ "exports": "./exported.js" }',
      "node_modules/own/exported.js": 'module.exports = "own";',
      "tool.config.mjs": 'export { default } from "own";',
    },
    process.env.SANDBOX,
  );
  const tool = join(home, "tool");
  const env = { PATH: home, USERS: home };
  const source = [process.execPath, "--import", "@oxc-node/core/register", "src/main.ts"];
  const inBoth = <T>(use: (command: string[], options: { cwd: string; env: typeof env }) => T) => [
    use([tool], { cwd: home, env }),
    use(source, { cwd, env }),
  ];

  beforeAll(() => {
    expect(build(withBun(cwd), "--executable", "--strict", "--allow", "seeker")).toMatchObject({
      exitCode: 0,
      stderr: "",
    });
    copyFileSync(join(cwd, `release/tool-${HERE}`), tool);
    for (const name of ["a.json", "a.toml", "a.yaml"]) copyFileSync(join(cwd, name), join(home, name));
  }, 120_000);

  test("has its checksum, and the folder's other files stay", () => {
    expect(readdirSync(join(cwd, "release"))).toEqual([
      "SHA256SUMS",
      "THIRD-PARTY-NOTICES.txt",
      "notes.txt",
      `tool-${HERE}`,
    ]);
    expect(readFileSync(join(cwd, "release/THIRD-PARTY-NOTICES.txt"), "utf8")).toMatch(/= cmdrule [^]*= Bun [^]*LGPL/);
    expect(must("sha256sum", ["-c", "SHA256SUMS"], join(cwd, "release"))).toBe(`tool-${HERE}: OK\n`);
  });

  test.each([
    [["echo", "a b", "", "日本", "--", "--version", "-e"], 0],
    [["--help"], 0],
    [["--version"], 0],
    [["fail"], 7],
    [["nope"], 2],
    [["echo", "x", "--config", "a.json"], 0],
    [["echo", "x", "--config", "a.toml"], 0],
    [["echo", "x", "--config", "a.yaml"], 0],
    [["assets"], 0],
    [["optional"], 0],
    [["env"], 0],
    [["lookups"], 0],
    [["user"], 0],
    [["script"], 0],
  ])("%j gives what the source does", (argv, exitCode) => {
    const [compiled, expected] = inBoth(([command, ...words], options) => exec(command, [...words, ...argv], options));
    expect([compiled, expected.exitCode]).toEqual([expected, exitCode]);
  });

  test("reads NODE_ENV when it runs", () => {
    expect(exec(tool, ["env"], { env: { ...env, NODE_ENV: "test" } })).toEqual(printed("test undefined\n"));
  });

  test("names the file and the line of a bug", () => {
    expect(fromSource(cwd, ["bug"]).stderr).toContain("src/commands/bug.ts:4 ");
    expect(exec(tool, ["bug"], { env })).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("  at src/commands/bug.ts:4 "),
    });
  });

  test("loses no output to a slow reader at process.exit", () => {
    const line = '"$@" exit 2>&1 | { /bin/sleep 1; /usr/bin/wc -c; }; echo ${PIPESTATUS[0]}';
    expect(exec("/bin/bash", ["--norc", "-c", line, "bash", tool])).toEqual(printed("1200000\n3\n"));
  });

  test("cleans up after a closed pipe", () => {
    const line = '"$@" flood | { read first; }; echo ${PIPESTATUS[0]} "$(<cleaned)"';
    const outcomes = inBoth((command, options) =>
      exec("/bin/bash", ["--norc", "-c", line, "bash", ...command], options),
    );
    expect(outcomes).toEqual([printed("141 cleaned\n"), printed("141 cleaned\n")]);
  });

  test("cleans up after Ctrl-C, and ends by that signal", async () => {
    const outcomes = inBoth(async ([command, ...words], options) => {
      const child = spawn(command, [...words, "wait"], options);
      let stdout = "";
      child.stdout.on("data", (text) => (stdout += text)).once("data", () => child.kill("SIGINT"));
      return [await once(child, "close"), stdout];
    });
    expect(await Promise.all(outcomes)).toEqual(Array(2).fill([[null, "SIGINT"], "ready\ncleaned\n"]));
  });

  test("prompts", async () => {
    const outcomes = inBoth(async ([command, ...words], options) => {
      const session = terminal(command, [...words, "echo"], options);
      await session.waitFor("<word>");
      session.type("typed\r");
      await session.waitFor('"typed"');
      return session.exited;
    });
    expect(await Promise.all(outcomes)).toEqual([0, 0]);
  });

  test("completes in bash", async () => {
    const session = terminal("/bin/bash", ["--norc"], { cwd: home, env });
    session.type('eval "$(tool completion bash)"; echo $((40 + 2))\r');
    await session.waitFor("42");
    session.type("tool ec\t--ta\tx y\r");
    await session.waitFor('"tag": "x"').finally(session.close);
    expect(session.text()).toContain("tool echo --tag x y");
  });

  test("answers an MCP call", async () => {
    const replies = inBoth(async ([command, ...words], options) => {
      const client = await connect({ command, args: [...words, "mcp"], ...options });
      return client.callTool({ name: "echo", arguments: { word: ["-x"], tag: "t" } }).finally(() => client.close());
    });
    const [compiled, expected] = await Promise.all(replies);
    expect([compiled, expected.structuredContent]).toEqual([expected, { words: ["-x"], tag: "t" }]);
  });
});

describeWith("runtimes")("the build of an executable", () => {
  test("keeps the parameters of functions, for each bin", () => {
    const main = `import { cli } from "cmdrule/functions"; import { LIMIT, force as forced } from "./values.js";
      if (import.meta.main) await cli({ push: (force = false, path = "", count = LIMIT) => [force, path, count, forced()].join() });`;
    const values = 'export const LIMIT = 5; export function force() { return "x"; }';
    const cwd = withBun(
      project({ "src/main.ts": main, "src/values.ts": values }, { bin: { one: "dist/main.js", two: "dist/main.js" } }),
    );
    expect(build(cwd, "--executable", "--strict").exitCode).toBe(0);
    expect(exec(join(cwd, `release/one-${HERE}`), ["push", "--force", "p", "7"])).toEqual(printed("true,p,7,x\n"));
    expect(exec(join(cwd, `release/two-${HERE}`), ["version"])).toEqual(printed("two v0.0.0\n"));
  });

  test("writes a file of the right kind for each other system", () => {
    const cwd = withBun(project({ "src/commands/go.ts": returning("1") }));
    const targets = ["--target", "windows-x64", "--target", "darwin-arm64", "--target", "linux-arm64-musl"];
    must(process.execPath, [CMDRULE, "build", "--executable", ...targets], cwd);
    const startOf = (name) => readFileSync(join(cwd, "release", name)).toString("hex", 0, 2);
    expect(["tool-windows-x64.exe", "tool-darwin-arm64", "tool-linux-arm64-musl"].map(startOf)).toEqual([
      "4d5a",
      "cffa",
      "7f45",
    ]);
  }, 300_000);

  test("notes process.execPath and a listing that is not sorted, and passes --strict", () => {
    const head = `import { readdirSync } from "node:fs"; import { readdir } from "node:fs/promises";
      const pages = new URL("../pages/", import.meta.url);
      const unsorted = readdirSync(pages).filter(Boolean);
      const names = await readdir(pages), sorted = [...names].sort(), users = readdirSync(".");
      const { execPath: node } = process;
      const known = process.execPath; // cmdrule-ignore
      const other = process.execPath, count = readdirSync(pages).length;`;
    const cwd = withBun(
      project({ "src/commands/go.ts": returning("[unsorted, sorted, users, node, known]", head), "src/pages/a": "" }),
    );
    expect(build(cwd).stderr).toBe("");
    const { exitCode, stderr } = build(cwd, "--executable", "--strict");
    expect([exitCode, stderr.match(/^.*executable, [\w.]+/gm)]).toEqual([
      0,
      [
        "cmdrule: note: src/commands/go.ts:3: in an executable, readdir",
        "cmdrule: note: src/commands/go.ts:5: in an executable, process.execPath",
        "cmdrule: note: src/commands/go.ts:7: in an executable, process.execPath",
      ],
    ]);
  });

  test("warns of an asset that is copied, and a strict one writes nothing", () => {
    const copy = returning(
      'cpSync(new URL("../a.txt", import.meta.url), "b.txt")',
      'import { cpSync } from "node:fs";',
    );
    const cwd = withBun(project({ "src/commands/go.ts": copy, "src/a.txt": "" }));
    expect(build(cwd, "--executable", "--strict")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("go.ts:2: in an executable this file cannot be copied"),
    });
    expect(readdirSync(cwd)).toEqual(["node_modules", "package.json", "src", "tsconfig.json"]);
  });

  test("takes in dependencies, warns of those that may not work, and refuses native code", () => {
    const names = ["zod", "yaml", "chalk", "execa", "ink"];
    const cwd = withBun(installedProject([...names, "bcrypt"], ["npm", "install", "--prefer-offline", "--no-audit"]));
    const compile = (...flags) =>
      node(["node_modules/cmdrule/dist/bin.js", "build", "--executable", ...flags], { cwd });
    const manifest = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
    const { zod, ink, react, bcrypt } = manifest.devDependencies;
    writeFileSync(
      join(cwd, "package.json"),
      JSON.stringify({ ...manifest, dependencies: { zod, ink, react, bcrypt } }),
    );
    expect(compile()).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("bcrypt cannot go in an executable"),
    });
    rmSync(join(cwd, "src/commands/bcrypt.ts"));
    expect([compile("--strict").exitCode, compile()]).toEqual([
      1,
      expect.objectContaining({
        exitCode: 0,
        stderr: expect.stringMatching(/^cmdrule: warning: ink may not work.*\n$/),
      }),
    ]);
    expect(compile("--strict", "--allow", "ink")).toMatchObject({ exitCode: 0, stderr: "" });
    const expected = names.map((name) => fromSource(cwd, [name]));
    renameSync(join(cwd, "node_modules"), join(cwd, "away"));
    expect(names.map((name) => exec(join(cwd, `release/tool-${HERE}`), [name], { env: { PATH: "" } }))).toEqual(
      expected,
    );
  }, 300_000);
});

test("without Bun, the build says how to install it", () => {
  expect(build(project({}), "--executable").stderr).toContain("npm install -D bun");
});

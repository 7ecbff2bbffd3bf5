// The archive, unpacked far from its project, with no Node on the PATH.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { connect } from "../support/mcp.js";
import { installedProject } from "../support/real-packages.js";
import { nodeOf, RUNTIMES } from "../support/runtimes.js";
import { CMDRULE, describeWith, exec, folder, must, node, printed } from "../support/sandbox.js";
import { build, fromSource, project, returning } from "../support/shipping.js";

const TOP = `tool-1.0.0-${process.platform}-${process.arch}`;
const ARCHIVE = `release/${TOP}.tar.gz`;
const NO_NODE = { PATH: "/nowhere" };

function unpacked(cwd: string) {
  const home = join(folder({}, process.env.SANDBOX), "a b");
  mkdirSync(home);
  must("tar", ["-xzf", join(cwd, ARCHIVE), "-C", home], cwd);
  expect(readdirSync(home)).toEqual([TOP]);
  return join(home, TOP);
}

const library = (path: string, code: string, manifest = {}) => ({
  [`${path}/package.json`]: JSON.stringify({ name: path.split("/").at(-1), version: "1.0.0", ...manifest }),
  [`${path}/index.js`]: code,
});

describeWith("static-node")("an archive", () => {
  const LONG = `${"folder/".repeat(40)}${"n".repeat(120)}.txt`;
  const FILES = {
    "app/src/main.ts": `#!/usr/bin/env -S GREETING="a b" node --expose-gc
      import { Application } from "cmdrule"; import { completion, mcp } from "cmdrule/plugins";
      await new Application("tool", "1.0.0").folder(new URL("./commands", import.meta.url)).plugin(completion()).plugin(mcp()).run();`,
    "app/src/commands/uses.ts": returning(
      "[used, punycode, sibling].join()",
      'import used from "used"; import punycode from "punycode/index.js"; import sibling from "sibling";',
    ),
    "app/src/commands/process.ts": returning("{ env: process.env, gc: typeof gc, execPath: process.execPath }"),
    "app/src/commands/echo.ts": `import { Rule } from "cmdrule"; @Rule("<word>...") export default class { run(words) { return words; } }`,
    "app/src/commands/fail.ts": returning("7"),
    "app/src/commands/wait.ts": returning('new Promise(() => { console.log("ready"); setTimeout(() => {}, 30_000); })'),
    "app/release/old.tar.gz": "",
    "app/unlisted.txt": "",
    ...library("app/node_modules/used", 'module.exports = require("deep") + require("peer");', {
      dependencies: { deep: "1" },
      optionalDependencies: { absent: "1" },
      peerDependencies: { peer: "1", tool: "1" },
      peerDependenciesMeta: { tool: { optional: true } },
    }),
    [`app/node_modules/used/${LONG}`]: "long",
    ...library("app/node_modules/used/node_modules/deep", 'module.exports = "nested";'),
    ...library("app/node_modules/tool", "only for development"),
    ...library("node_modules/deep", "only for development"),
    ...library("node_modules/peer", 'module.exports = "+peer";'),
    ...library("node_modules/punycode", 'module.exports = "punycode";'),
    ...library("sibling", 'module.exports = "sibling";', { files: ["index.js"] }),
    "sibling/secret.txt": "",
  };
  const manifest = {
    name: "@acme/tool",
    files: ["dist", "release"],
    dependencies: { used: "1", punycode: "1", sibling: "1" },
  };

  function built(name: string, umask: string) {
    const above = join(folder(), name);
    renameSync(folder(FILES), above);
    cpSync(project({}, manifest), join(above, "app"), { recursive: true, force: false });
    renameSync(join(above, "app"), join(above, name));
    symlinkSync("../sibling", join(above, "node_modules/sibling"));
    const cwd = join(above, name);
    const line = `umask ${umask}; "$0" "$1" build --strict --archive --url https://example.com/get/`;
    expect(exec("sh", ["-c", line, process.execPath, CMDRULE], { cwd })).toMatchObject({ exitCode: 0, stderr: "" });
    return cwd;
  }

  let cwd: string, top: string, tool: string;
  beforeAll(() => {
    cwd = built("one", "022");
    top = unpacked(cwd);
    const links = folder({}, process.env.SANDBOX);
    symlinkSync(join(top, "bin"), join(links, "bin"));
    symlinkSync("bin/tool", join(links, "first"));
    symlinkSync(join(links, "first"), (tool = join(links, "tool")));
  }, 120_000);

  test("has its checksum, and the same bytes in another folder and under another umask", () => {
    expect(must("sha256sum", ["-c", `${TOP}.tar.gz.sha256`], join(cwd, "release"))).toContain("OK");
    const other = built("a-much-longer-name", "077");
    for (const file of [`${ARCHIVE}.sha256`, "release/install.sh"])
      expect(readFileSync(join(other, file), "utf8")).toBe(readFileSync(join(cwd, file), "utf8"));
  }, 120_000);

  test("holds what the program needs and its licences, and nothing else", () => {
    const files = must("find", [".", "-type", "f"], top).replace(/^.*\/dist\/.*\n/gm, "");
    expect(files).not.toMatch(/secret|unlisted|old\.tar|src|node_modules\/tool|lib\/node_modules\/deep/);
    expect(files).toContain(LONG);
    expect(readFileSync(join(top, "THIRD-PARTY-NOTICES.txt"), "utf8")).toMatch(
      /= cmdrule [^]*= used [^]*= Node\.js [^]*Node\.js is licensed/,
    );
  });

  test.each([
    [["uses"]],
    [["echo", "a b", "", "*", "$HOME"]],
    [["fail"]],
    [["nope"]],
    [["__complete", "--", "fish", "", "tool ec"]],
  ])("%j gives what the source does, through links", (argv) => {
    const expected = fromSource(cwd, argv);
    expect(expected).not.toMatchObject({ exitCode: 1 });
    expect(exec(tool, argv, { env: NO_NODE })).toEqual(expected);
  });

  test("runs its own Node with the shebang's options, and changes no other variable", () => {
    const env = { ...NO_NODE, PWD: cwd, self: "1", link: "2", CDPATH: "/" };
    const seen = JSON.parse(exec(tool, ["process"], { cwd, env }).stdout);
    const plain = JSON.parse(node(["-p", "JSON.stringify(process.env)"], { cwd, env }).stdout);
    expect(seen).toEqual({ env: { ...plain, GREETING: "a b" }, gc: "function", execPath: join(top, "runtime/node") });
  });

  test("ends by a signal, and answers an MCP call", async () => {
    const child = spawn(tool, ["wait"], { env: NO_NODE });
    child.stdout.once("data", () => child.kill("SIGTERM"));
    expect(await once(child, "close")).toEqual([null, "SIGTERM"]);
    const client = await connect({ command: tool, args: ["mcp"], env: NO_NODE });
    const reply = await client.callTool({ name: "uses" }).finally(() => client.close());
    expect(reply.content).toEqual([{ type: "text", text: "nested+peer,punycode,sibling\n" }]);
  });
});

describeWith("static-node", "runtimes").each([
  ["npm", ["npm", "install", "--prefer-offline", "--no-audit"]],
  ["pnpm", [join(RUNTIMES, "pnpm/bin/pnpm.cjs"), "install", "--prefer-offline"]],
])("under %s", (_manager, install) => {
  test("packages that no bundle can hold work from the archive", () => {
    const names = ["bcrypt", "pino", "ink", "figlet"];
    const cwd = installedProject(names, install);
    const manifest = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
    const dependencies = Object.fromEntries([...names, "react"].map((name) => [name, manifest.devDependencies[name]]));
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ ...manifest, dependencies }));
    expect(node(["node_modules/cmdrule/dist/bin.js", "build", "--strict", "--archive"], { cwd })).toMatchObject({
      exitCode: 0,
    });
    const [top, expected] = [unpacked(cwd), names.map((name) => fromSource(cwd, [name]))];
    renameSync(cwd, `${cwd}-away`);
    expect(names.map((name) => exec(join(top, "bin/tool"), [name], { env: NO_NODE }))).toEqual(expected);
    expect(expected.map(({ exitCode }) => exitCode)).toEqual([0, 0, 0, 0]);
    expect(exec("find", [top, "-name", "*rolldown*", "-not", "-path", "*/dist/*", "-o", "-xtype", "l"])).toEqual(
      printed(""),
    );
  }, 300_000);
});

describeWith("static-node", "other-nodes")("the build of an archive refuses", () => {
  const files = { "src/commands/go.ts": returning("1") };
  /** A shim, as a version manager has, for a copy of Node that has no licence. */
  function shim() {
    const place = folder({ shim: '#!/bin/sh\nexec "$(dirname "$0")/real/bin/node" "$@"\n', "real/bin/node": "" });
    copyFileSync(process.execPath, join(place, "real/bin/node"));
    for (const file of ["shim", "real/bin/node"]) chmodSync(join(place, file), 0o755);
    return join(place, "shim");
  }

  test.each([
    ["a Node that needs shared libraries", {}, () => ["--node", nodeOf(24)], /node_shared.*nodejs\.org/],
    ["a Node that engines excludes", { engines: { node: ">=99" } }, () => [], /engines asks for >=99.*nodejs\.org/],
    [
      "a Node with no licence",
      {},
      () => ["--node", shim()],
      /real\/bin\/node cannot go in an archive: there is no LICENSE/,
    ],
    ["what is no Node", {}, () => ["--node", "/bin/true"], /does not answer as Node does/],
    ["a package that is not installed", { dependencies: { absent: "1" } }, () => [], /needs absent/],
    ["a project with no version", { version: undefined }, () => [], /needs a name and a version/],
    ["a URL that is no folder's", {}, () => ["--url", "https://example.com/?a"], /--url must be/],
  ])("%s, and writes nothing", (_what, manifest, words, message) => {
    const cwd = project(files, manifest);
    expect(build(cwd, "--archive", ...words()).stderr).toMatch(message);
    expect(["dist", "release"].filter((name) => existsSync(join(cwd, name)))).toEqual([]);
  });

  test("a project whose package would lack the bundle", () => {
    const cwd = project(files, { files: ["README.md"] });
    expect(build(cwd, "--archive")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('add "dist" to files'),
    });
  });
});

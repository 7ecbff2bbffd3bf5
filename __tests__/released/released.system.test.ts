import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TSC_5, TSC_7 } from "../support/runtimes.js";
import { CMDRULE, describeWith, ENV, exec, folder, must, node, printed, TOOLS, tsconfig } from "../support/sandbox.js";

const RELEASES = readdirSync(__dirname).filter((name) => /^[\da-f]{7}$/.test(name));

describe.each(RELEASES)("the programs written against %s", (release) => {
  const cwd = folder({ "tsconfig.json": tsconfig() });
  cpSync(join(__dirname, release), cwd, { recursive: true });
  const results = JSON.parse(readFileSync(join(cwd, "results.json"), "utf8"));
  const programs = readdirSync(cwd).flatMap((name) => /^(\w+)\.ts$/.exec(name)?.[1] ?? []);
  const definitions = programs.map((name) => `${name}() { node ${name}.js "$@"; }`).join("\n");

  describeWith("runtimes")("with TypeScript 5.9", () => {
    test("they compile", () => expect(node([TSC_5, "--noEmit"], { cwd })).toEqual(printed("")));
  });

  test("compile under strict", () => {
    expect(node([TSC_7], { cwd })).toEqual(printed(""));
    // A folder of commands may not hold a module beside its source.
    must("find", [".", "-path", "./commands/*.ts", "-delete"], cwd);
  });

  test.each<[string, number, string]>(results)("%s", (line, exitCode, stdout) => {
    const actual = exec("bash", ["--norc", "-c", `${definitions}\n${line}`], { cwd });
    expect([actual.exitCode, actual.stdout.replaceAll(cwd, "<cwd>")]).toEqual([exitCode, stdout]);
  });
});

test("a project that 0.2 made passes its tests, builds as it did, and builds with cmdrule build", () => {
  const cwd = folder();
  cpSync(join(__dirname, "d2c3cf1-starter"), cwd, { recursive: true });
  const env = { PATH: `${TOOLS}:${ENV.PATH}` };
  expect(exec("npm", ["test"], { cwd, env })).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("pass 2") });
  for (const build of [["build.js"], [CMDRULE, "build"]]) {
    expect(node(build, { cwd }).exitCode).toBe(0);
    expect(node(["dist/main.js", "greet", "-loud", "you"], { cwd })).toEqual(printed("HELLO, YOU!\n"));
  }
});

test.each([
  ["0.3", "17eb3c2", "pass 2"],
  ["0.4", "a803269", "pass 1"],
])("a project that %s made passes its tests, and its tarball runs and completes once installed", (_, name, passed) => {
  const [cwd, prefix] = [folder(), folder({}, process.env.SANDBOX)];
  cpSync(join(__dirname, `${name}-starter`), cwd, { recursive: true });
  const env = { PATH: `${TOOLS}:${ENV.PATH}` };
  expect(exec("npm", ["test"], { cwd, env })).toMatchObject({ exitCode: 0, stdout: expect.stringContaining(passed) });
  expect(exec("npm", ["pack", "--pack-destination", prefix], { cwd, env }).exitCode).toBe(0);
  rmSync(cwd, { recursive: true });
  must("npm", ["install", "--global", "--offline", "--prefix", ".", "./tool-0.1.0.tgz"], prefix);
  const tool = (...args) => exec(join(prefix, "bin/tool"), args);
  expect(tool("greet", "you", "--loud")).toEqual(printed("HELLO, YOU!\n"));
  expect(tool("__complete", "--", "fish+files", "", "tool gr")).toEqual(printed("nofiles\ngreet\tGreet someone.\n"));
  if (name === "17eb3c2") expect(tool("db", "migrate", "up", "--json")).toEqual(printed('{"target":"up"}\n'));
});

test("the description that 0.4 saved shows no change in its own program", () => {
  const cwd = folder({ "tsconfig.json": tsconfig() });
  cpSync(join(__dirname, "a803269"), cwd, { recursive: true });
  writeFileSync(join(cwd, "new.json"), must(process.execPath, [CMDRULE, "describe", "--app", "desk.ts"], cwd));
  expect(node([CMDRULE, "diff", "description.json", "new.json"], { cwd })).toEqual(printed("No changes.\n"));
});

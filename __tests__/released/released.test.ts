import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { TSC_5, TSC_7 } from "../support/runtimes.js";
import { CMDRULE, describeWith, ENV, exec, folder, node, printed, TOOLS, tsconfig } from "../support/sandbox.js";

const RELEASES = readdirSync(__dirname).filter((name) => /^[\da-f]{7}$/.test(name));

describe.each(RELEASES)("the programs written against %s", (release) => {
  const cwd = folder({ "tsconfig.json": tsconfig() });
  cpSync(join(__dirname, release), cwd, { recursive: true });
  const results = JSON.parse(readFileSync(join(cwd, "results.json"), "utf8"));
  const programs = readdirSync(cwd).flatMap((name) => /^(\w+)\.ts$/.exec(name)?.[1] ?? []);
  const definitions = programs.map((name) => `${name}() { node ${name}.js "$@"; }`).join("\n");

  test("compile under strict", () => expect(node([TSC_7], { cwd })).toEqual(printed("")));

  describeWith("runtimes")("with TypeScript 5.9", () => {
    test("they compile too", () => expect(node([TSC_5, "--noEmit"], { cwd })).toEqual(printed("")));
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

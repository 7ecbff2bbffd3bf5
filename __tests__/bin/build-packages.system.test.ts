// Real packages, installed by npm and by pnpm. Each use runs from source, and then built and installed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { installedProject, SOUND, TROUBLED, USES } from "../support/real-packages.js";
import { RUNTIMES } from "../support/runtimes.js";
import { describeWith, exec, must } from "../support/sandbox.js";
import { fromSource, install } from "../support/shipping.js";

const PNPM = join(RUNTIMES, "pnpm/bin/pnpm.cjs");
const MANAGERS = {
  npm: ["npm", "install", "--prefer-offline", "--no-audit"],
  pnpm: [PNPM, "install", "--prefer-offline"],
};

describeWith("runtimes").each(["npm", "pnpm"])("under %s", (manager) => {
  const names = Object.keys(USES);
  const build = (...flags) => exec("node", ["node_modules/cmdrule/dist/bin.js", "build", ...flags], { cwd });
  let cwd, warning;

  beforeAll(() => {
    cwd = installedProject(names, MANAGERS[manager]);
    warning = build().stderr;
  }, 300_000);

  test("the build names the packages that cannot be bundled, and no other", () => {
    expect(warning.match(/(?<=^ {2})[^:]+/gm)).toEqual([...TROUBLED, "react"].sort());
    expect(warning.match(/warning:/g)).toHaveLength(1);
  });

  test("the licences of the bundled packages are shipped, and ours", () => {
    const notices = readFileSync(join(cwd, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
    for (const name of [...SOUND, "cmdrule", "reflect-metadata", "cross-spawn"])
      expect(notices).toContain(`===== ${name} `);
    expect(notices).toMatch(/===== zod .*\n\nMIT License/);
  });

  test("after the one command that it prints, the build is silent and every use gives the source's result", () => {
    const expected = names.map((name) => fromSource(cwd, [name]));
    expect(expected.filter(({ exitCode, stdout }) => exitCode || !stdout)).toEqual([]);
    const [command, ...words] = /with: (.*)/.exec(warning)![1].split(" ");
    expect(command).toBe(manager);
    must(MANAGERS[manager][0], [...words, "--prefer-offline"], cwd);
    expect(build("--strict")).toMatchObject({ exitCode: 0, stderr: "" });
    const { run } = install(cwd, MANAGERS[manager]);
    expect(names.map((name) => run([name]))).toEqual(expected);
  }, 300_000);
});

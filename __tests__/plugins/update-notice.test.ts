import { updateNotice, verbosity } from "cmdrule/plugins";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { folder } from "../support/files.js";
import { doing } from "../support/programs.js";
import { Application } from "cmdrule";

const STATE = ".local/state/tool/update-notice";
const HOUR = 60 * 60 * 1000;

function program(own: string, latest: string | Buffer, files = {}) {
  const HOME = folder({ [`${STATE}/latest`]: latest, ...files });
  const app = new Application("tool", own)
    .rule(
      doing(({ args }) => Number(args[0] ?? 0)),
      "exit",
      "[<code>]",
    )
    .plugin(verbosity())
    .plugin(updateNotice({ latest: () => "9.0.0", how: "Run: upgrade" }));
  const run = (line = "exit", env = {}, terminal: object | null = {}) =>
    app.invoke(line, { env: { HOME, NO_COLOR: "1", ...env }, terminal: terminal ?? undefined });
  return { run, records: () => readdirSync(join(HOME, STATE)) };
}

afterEach(() => jest.restoreAllMocks());

test.each([
  ["1.2.0", "1.3.0", "1.3.0"],
  ["1.9.0", "1.10.0\n", "1.10.0"],
  ["v1.2.0", "v2.0.0", "2.0.0"],
  ["1.3.0-rc.2", "1.3.0", "1.3.0"],
  ["1.3.0-rc.2", "1.3.0-rc.10", "1.3.0-rc.10"],
  ["1.2.0", "1.3.0-rc.1", undefined],
  ["1.2.0", "1.2.0+build", undefined],
  ["1.10.0", "1.9.0", undefined],
  ["dev", "1.3.0", undefined],
  ["1.2.0", "<html>9.0.0\x1b[2J", undefined],
  ["1.2.0", Buffer.from([0xff, 0, 0xfe]), undefined],
])("a user of %s who might get %j is offered %s", async (own, latest, offered) => {
  const stderr = offered ? `tool ${offered} is out; you have ${own.replace("v", "")}.\nRun: upgrade\n` : "";
  expect(await program(own, latest).run("exit 3")).toMatchObject({ exitCode: 3, stdout: "", stderr });
});

test("shows once a day, even to runs at the same moment, and leaves no pile of files", async () => {
  const { run, records } = program("1.0.0", "2.0.0", { [`${STATE}/shown`]: "damaged" });
  const start = Date.now();
  const shownAfter = async (hours: number) => {
    jest.spyOn(Date, "now").mockReturnValue(start + hours * HOUR);
    return (await Promise.all([run(), run()])).filter(({ stderr }) => stderr).length;
  };
  expect([await shownAfter(0), await shownAfter(23), await shownAfter(25), await shownAfter(-100)]).toEqual([
    1, 0, 1, 1,
  ]);
  expect(records()).toHaveLength(3);
});

test.each([
  ["exit", {}, null],
  ["exit", { CI: "true" }, {}],
  ["exit", { NO_UPDATE_NOTIFIER: "1" }, {}],
  ["exit", { HOME: undefined }, {}],
  ["exit -q", {}, {}],
  ["exit 130", {}, {}],
  ["version", {}, {}],
])("says nothing for %s with %j on %j, and keeps its turn", async (line, env, terminal) => {
  const { run, records } = program("1.0.0", "2.0.0");
  expect([(await run(line, env, terminal)).stderr, records()]).toEqual(["", ["latest"]]);
  expect((await run()).stderr).toContain("is out");
});

test("needs a function", () => {
  expect(() => updateNotice({} as never)).toThrow("needs latest");
});

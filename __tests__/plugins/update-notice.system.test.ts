// The check runs in a detached copy of a real process.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, node, printed, until } from "../support/sandbox.js";
import { build, project } from "../support/shipping.js";
import { terminal } from "../support/terminal.js";

const cwd = project({
  "src/main.ts": `import { Application } from "cmdrule";
    import { completion, updateNotice } from "cmdrule/plugins";
    import { appendFileSync } from "node:fs";
    const note = (text: string) => appendFileSync(process.env.NOTES!, text + "\\n");
    async function latest(signal: AbortSignal) {
      note("latest " + process.pid);
      signal.addEventListener("abort", () => note("aborted"));
      if (process.env.LATEST === "fail") throw new Error("no network");
      return process.env.LATEST === "hang" ? new Promise<string>(() => setInterval(() => {}, 1000)) : "1.3.0";
    }
    class Work { run() { note("work"); return "worked"; } }
    await new Application("tool", "1.2.0").root(Work).plugin(completion()).plugin(updateNotice({ latest, how: "Upgrade." }))
      .run(process.env.FIXED ? [] : undefined);
    note("end");`,
});

beforeAll(() => expect(build(cwd)).toMatchObject({ exitCode: 0 }));

function user(start: string[], more = {}, files = {}) {
  const HOME = folder({ notes: "", ...files });
  const env = { HOME, NOTES: join(HOME, "notes"), ...more };
  const notes = () => readFileSync(env.NOTES, "utf8").trim().split("\n").sort();
  const run = async (...words: string[]) => {
    const session = terminal(process.execPath, [...start, ...words], { cwd, env });
    return [await session.exited, session.text()];
  };
  const checker = async () => {
    await until(() => notes().join().includes("latest"));
    return Number(/latest (\d+)/.exec(notes().join())![1]);
  };
  return { run, notes, checker, env, hasState: () => existsSync(join(HOME, ".local/state/tool")) };
}

/** A container may have nobody to reap an orphan. */
function isRunning(id: number) {
  return existsSync(`/proc/${id}`) && !/\) Z /.test(readFileSync(`/proc/${id}/stat`, "utf8"));
}

test.each([
  ["from source", ["--import", "@oxc-node/core/register", "src/main.ts"], {}],
  ["built", ["dist/main.js"], {}],
  ["with a line of its own", ["dist/main.js"], { FIXED: "1" }],
])("a program %s checks once, in a copy that runs no command, and a later run tells", async (_form, start, env) => {
  const { run, notes, checker } = user(start, env);
  expect(await run()).toEqual([0, "worked\n"]);
  const id = await checker();
  await until(() => !isRunning(id));
  const later = [await run(), await run()];
  expect(later).toEqual([
    [0, "worked\ntool 1.3.0 is out; you have 1.2.0.\nUpgrade.\n"],
    [0, "worked\n"],
  ]);
  expect(notes()).toEqual([...Array(3).fill("end"), `latest ${id}`, ...Array(3).fill("work")]);
});

test("a check that hangs holds up no exit, and ends by itself", async () => {
  const { run, notes, checker } = user(["dist/main.js"], { LATEST: "hang" });
  expect(await run()).toEqual([0, "worked\n"]);
  const id = await checker();
  expect([isRunning(id), notes().includes("aborted")]).toEqual([true, false]);
  await until(() => !isRunning(id));
  expect(notes()).toContain("aborted");
}, 60_000);

test("a check that fails is not heard of, or made again that day", async () => {
  const { run, notes, checker } = user(["dist/main.js"], { LATEST: "fail" });
  await run();
  const id = await checker();
  await until(() => !isRunning(id));
  expect(await run()).toEqual([0, "worked\n"]);
  expect(notes().filter((note) => note.startsWith("latest"))).toHaveLength(1);
});

test("nothing is checked where it cannot be recorded, off a terminal, or at Tab", async () => {
  const blocked = user(["dist/main.js"], {}, { ".local": "a file" });
  expect(await blocked.run()).toEqual([0, "worked\n"]);
  const { run, env, hasState } = user(["dist/main.js"]);
  expect(node(["dist/main.js"], { cwd, env })).toEqual(printed("worked\n"));
  await run("__complete", "--", "fish", "", "tool ");
  expect([hasState(), blocked.notes()]).toEqual([false, ["end", "work"]]);
});

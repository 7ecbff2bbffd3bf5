import { progress, verbosity } from "cmdrule/plugins";
import { stripVTControlCharacters } from "node:util";
import { widthOf } from "../../src/help/wrap.js";
import { doing, newApp } from "../support/programs.js";

function run(work, options = {}, line = "") {
  return newApp().root(doing(work)).plugin(verbosity()).invoke(line, options);
}

/** The lines of each drawing. */
function framesIn(stderr: string) {
  return (
    stderr
      // oxlint-disable-next-line no-control-regex
      .split(/(?:^|\r) *\r?\x1b\[J/)
      .filter(Boolean)
      .map((frame) => stripVTControlCharacters(frame).split("\n"))
  );
}

afterEach(() => jest.useRealTimers());

test.each([{}, { terminal: {}, env: { TERM: "dumb" } }])("prints the label once, with %j", async (options) => {
  const upload = (context) =>
    progress(context, "Up\x1b[2J", (task) => {
      task.advance();
      task.label("other");
      return "done";
    });
  expect(await run(upload, options)).toMatchObject({ stdout: "done\n", stderr: "Up\\x1b[2J\n" });
});

test.each([{}, { terminal: {} }])("shows nothing under -quiet, with %j", async (options) => {
  expect((await run((context) => progress(context, "Up", () => {}), options, "-q")).stderr).toBe("");
});

test("works on a fake context, and passes a failure on", async () => {
  const written: string[] = [];
  const fake = { stderr: { write: (text) => written.push(text) } } as never;
  await expect(progress(fake, "Up", () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  expect(written).toEqual(["Up\n"]);
});

test("draws ten times a second, with the count and the time left, even in a loop that never yields", async () => {
  jest.useFakeTimers({ doNotFake: ["nextTick", "setTimeout", "clearTimeout"] });
  const work = (task) => {
    for (let step = 0; step < 1000; step++) {
      jest.advanceTimersByTime(10);
      task.advance();
      task.advance(NaN);
    }
  };
  const { stderr } = await run((context) => progress(context, "Up", work, { total: 1000 }), {
    terminal: { columns: 60 },
  });
  const frames = framesIn(stderr);
  expect(frames.length).toBe(101);
  expect(frames[50]).toEqual(["Up [============            ] 500/1000, 5s left"]);
  expect(stderr.endsWith("\r\x1b[J")).toBe(true);
});

test.each([1, 5, 14, 20, 33, 80])("fits %i columns", async (columns) => {
  const label = "\u4e0a\u4f20 a\nvery long label ".repeat(3);
  for (const total of [undefined, 12345]) {
    const { stderr } = await run((context) => progress(context, label, () => {}, { total }), { terminal: { columns } });
    const [[line, ...others]] = framesIn(stderr);
    expect([widthOf(line) > 0, widthOf(line) <= Math.max(columns - 1, 1), others]).toEqual([true, true, []]);
  }
});

test("has colour only where that is on", async () => {
  const draw = async (line) =>
    (await run((context) => progress(context, "Up", () => {}), { terminal: {} }, line)).stderr;
  expect([await draw(""), await draw("-no-color")]).toEqual([
    "\r\x1b[J\x1b[36m-\x1b[0m Up\r\x1b[J",
    "\r\x1b[J- Up\r\x1b[J",
  ]);
});

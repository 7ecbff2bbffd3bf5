import { Command, emit, FlagSet, helpOf, types, type Flag } from "cmdrule";
import { jsonOutput } from "cmdrule/plugins";
import { inspect } from "node:util";
import { doing, newApp } from "../support/programs.js";

const run = (action, line = "go") => newApp().plugin(jsonOutput()).rule(doing(action), "go").invoke(line);

describe("emit", () => {
  async function stream(context) {
    await emit(context, { id: 1n }, ({ id }) => `#${id}`);
    for (const data of [{ a: 1 }, 3, false, "text", null]) await emit(context, data);
  }

  test("serves people and scripts, and a number is data", async () => {
    expect(await run(stream)).toMatchObject({ exitCode: 0, stdout: '#1\n{\n  "a": 1\n}\n3\nfalse\ntext\n' });
    expect((await run(stream, "go -json")).stdout).toBe('{"id":"1"}\n{"a":1}\n3\nfalse\n"text"\nnull\n');
  });

  test("prints through the log of a fake context", async () => {
    const log = jest.fn();
    await emit({ log } as never, 3);
    expect(log.mock.calls).toEqual([["3"]]);
  });
});

describe("a result", () => {
  test.each([function* () {}, async function* () {}, () => new Set([1]).values()])(
    "that iterates is an error, case %#",
    async (action) => {
      for (const line of ["go", "go -json"]) {
        expect(await run(action, line)).toMatchObject({
          exitCode: 1,
          stdout: "",
          stderr: expect.stringContaining("emit("),
        });
      }
    },
  );
});

test.each([["go"], [""]])(
  "helpOf gives the page of %j, and leaves its flags alone on a reused instance",
  async (name) => {
    class Go extends Command {
      level = 1;
      loud!: Flag<boolean>;
      Flags(fs) {
        fs.bind(this, "level", "");
        this.loud = fs.bool("loud", false, "");
      }
      async run() {
        return [await helpOf(this.context), this.level, this.loud.value, this.context.args];
      }
    }
    const go = new Go();
    const app = newApp({ create: (Class) => (Class === Go ? go : new Class()) }).rule(
      doing(() => {}),
      "other",
    );
    if (name) app.rule(Go, name, "<x>");
    else app.root(Go, "<x>");
    const page = (await app.invoke(`${name} -h`)).stdout;
    expect((await app.invoke(`${name} -level 5 -loud a`)).result).toEqual([page, 5, true, ["a"]]);
  },
);

test("a Flag shows no secret in JSON or to inspect", () => {
  const fs = new FlagSet();
  const db = types.variant({
    db: {
      flags: (keys) => ({
        password: keys.string("pw", "hunter0", "", { secret: true }),
        port: keys.int("port", 1, ""),
      }),
    },
  });
  const flags = [
    fs.string("token", "hunter1", "", { secret: true, implicit: "hunter3" }),
    fs.flag(types.list(db), "store", [], ""),
    fs.int("n", 0, ""),
  ];
  fs.parse(["-token=hunter2", "-store", "db,pw=hunter4,port=5432", "-store", "db", "-n", "77"]);
  for (const shown of [JSON.stringify(flags), inspect(flags, { depth: 9 }), inspect(fs, { depth: 9 })]) {
    expect([/hunter/.test(shown), /5432/.test(shown), /77/.test(shown)]).toEqual([false, true, true]);
  }
});

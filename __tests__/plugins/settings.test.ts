// A plugin's flag with the option setting.
import Ajv from "ajv";
import { runCommand, types } from "cmdrule";
import { completion, config, docs } from "cmdrule/plugins";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folder } from "../support/files.js";
import { doing, newApp, refused } from "../support/programs.js";

const Show = doing(({ lookup }) => lookup("shape")!.value);

/** It prints its own value before the command's result. */
const shapes = {
  name: "shapes",
  install: (host) => host.rule(Show, "borrowed"),
  prepare(fs) {
    const shape = fs.flag(types.choice("round", "flat", "tall"), "shape", "round", "A shape.", { setting: true });
    fs.bool("plain", false, "");
    return { formatResult: (result) => (typeof result === "string" ? `${shape.value} ${result}` : undefined) };
  },
};

function program(text = "", env = {}, rootOptions?) {
  class Root extends Show {
    Flags(fs) {
      if (rootOptions) fs.string("shape", "root", "", rootOptions);
    }
  }
  class Build extends Show {
    Flags(fs) {
      if (!rootOptions || rootOptions.local) fs.string("shape", "own", "");
    }
  }
  const app = newApp({ style: "gnu", envPrefix: "APP" })
    .root(Root)
    .rule(Show, "list")
    .rule(Build, "db build")
    .rule(Show, "alone", "", { standalone: true })
    .rule(
      doing((context) => runCommand(context, "list")),
      "outer",
    )
    .plugin(shapes)
    .plugin(config({ commands: true, files: ["c.toml"] }))
    .plugin(docs())
    .plugin(completion());
  const cwd = folder({ "c.toml": text });
  const run = (line) => app.invoke(line, { cwd, env });
  const printed = async (line) => {
    const { stdout, stderr } = await run(line);
    return (stdout + stderr).trimEnd().replaceAll(cwd, "~");
  };
  return { run, printed, text: () => readFileSync(join(cwd, "c.toml"), "utf8") };
}

test.each([
  ["list", "", { APP_SHAPE: "flat" }, "flat flat"],
  ["list", 'shape = "flat"', {}, "flat flat"],
  ["list", 'shape = "flat"\n[list]\nshape = "tall"', {}, "tall tall"],
  ["list --shape tall", 'shape = "bad"', { APP_SHAPE: "bad" }, "tall tall"],
  ["borrowed", '[borrowed]\nshape = "flat"', {}, "flat flat"],
  ["list", '[borrowed]\nshape = "flat"', {}, "round round"],
  ["alone", 'shape = "flat"', { APP_SHAPE: "tall" }, "round round"],
  ["outer", '[list]\nshape = "flat"', {}, "round flat"],
  ["db build", "", { APP_SHAPE: "flat" }, "flat own"],
  ["db build", 'shape = "flat"', {}, "flat own"],
  ["db build", '[db]\nshape = "flat"', {}, "flat own"],
  ["db build", 'shape = "flat"\n[db.build]\nshape = "mine"', {}, "flat mine"],
  ["--shape tall db build --shape typed", "", {}, "tall typed"],
])("%s, with %j and %j, prints %j", async (line, text, env, output) => {
  expect(await program(text, env).printed(line)).toBe(output);
});

test("a plugin's flag without the option reads neither", async () => {
  const { run } = program("plain = true", { APP_PLAIN: "bad" });
  expect(await run("list")).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('setting "plain"') });
});

test("a global flag of the program's own takes the name, the variable and the key", async () => {
  expect(await program('shape = "mine"', {}, {}).printed("list")).toBe("round mine");
  expect(await program("", { APP_SHAPE: "mine" }, {}).printed("outer")).toBe("round mine");
  expect(await program("", { APP_SHAPE: "mine" }, {}).printed("outer --plain")).toBe("round mine");
});

test("a local flag of the root takes neither", async () => {
  const { printed } = program("", {}, { local: true });
  expect([await printed("config set shape flat"), await printed([]), await printed("list")]).toEqual([
    "",
    "flat root",
    "flat flat",
  ]);
  expect(await program("", { APP_SHAPE: "tall" }, { local: true }).printed([])).toBe("tall root");
});

test("the config commands know the setting, and keep it apart from the command's flag", async () => {
  const { run, printed, text } = program();
  expect(await run("config set shape square")).toMatchObject(refused("invalid-value", "one of round, flat, tall"));
  expect([await printed("config set shape flat"), await printed("config set db.build.shape square")]).toEqual(["", ""]);
  expect(text()).toBe('shape = "flat"\n\n[db.build]\nshape = "square"\n');
  expect(await printed("db build")).toBe("flat square");
  expect([await printed("config get shape"), await printed("config get db.build.shape")]).toEqual([
    "round flat",
    "round square",
  ]);
  expect(await printed("config list")).toBe("db.build.shape\tsquare\t~/c.toml\nshape\tflat\t~/c.toml");
  expect(await printed(["__complete", "--", "fish", "", "myapp config set shape f"])).toBe("flat");
  expect(await program("", { APP_SHAPE: "tall" }).printed("config list")).toBe("shape\ttall\tAPP_SHAPE");
});

test("help and the schema show it, and no tool takes it", async () => {
  const { printed } = program();
  expect(
    [await printed("help list"), await printed("help db build")].map((page) => page.includes("APP_SHAPE")),
  ).toEqual([true, false]);
  const accepts = new Ajv().compile(JSON.parse(await printed("docs --format config-schema --out -")));
  const files = [{ shape: "flat" }, { db: { build: { shape: "x" } } }, { shape: "x" }, { plain: true }];
  expect(files.map((file) => accepts(file))).toEqual([true, true, false, false]);
  const { commands } = JSON.parse(await printed("docs --format json --out -"));
  expect(commands.find(({ name }) => name === "list").inputSchema.properties).toEqual({});
});

test("the advice for a key that is too wide names no other flag's key", async () => {
  expect(await program('[list]\nshape = "flat"').printed("config get shape")).toContain(
    "use one of list.shape, db.shape,",
  );
});

test("a mistake on the line leaves a setting its variable", async () => {
  const app = newApp({ envPrefix: "APP" })
    .rule(Show, "list")
    .rule(Show, "alone", "", { standalone: true })
    .plugin({
      name: "terse",
      prepare(fs) {
        const terse = fs.bool("terse", false, "", { setting: true });
        return { formatError: () => (terse.value ? "no" : undefined) };
      },
    });
  const isTerse = async (line, APP_TERSE = "1") => (await app.invoke(line, { env: { APP_TERSE } })).stderr === "no\n";
  const lines = ["lsit", "list -x", "list -x -no-terse", "alone -x", "help lsit"];
  expect(await Promise.all(lines.map((line) => isTerse(line)))).toEqual([true, true, false, false, false]);
  expect(await isTerse("list -x", "bad")).toBe(false);
});

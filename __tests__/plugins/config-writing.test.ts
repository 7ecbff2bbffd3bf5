// What a change does to the text of a file.
import { types } from "cmdrule";
import { config } from "cmdrule/plugins";
import fc from "fast-check";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { folder } from "../support/files.js";
import { echo, newApp } from "../support/programs.js";

const app = newApp({ style: "gnu" })
  .root(
    class {
      Flags(fs) {
        fs.string("host", "", "", { aliases: ["server"] });
        fs.bool("color", true, "");
        fs.bool("dry-run", false, "");
        fs.string("token", "", "", { secret: true });
        fs.flag(types.map(types.string), "header", {}, "");
        fs.flag(types.json, "rules", undefined, "");
      }
    },
  )
  .rule(
    echo((fs) => fs.strings("tag", [], "")),
    "db migrate",
  )
  .plugin(
    config({
      commands: true,
      project: [
        { file: "package.json", key: "myapp" },
        { file: "pyproject.toml", key: "tool.myapp" },
      ],
    }),
  );

async function edit(name: string, content: string | Buffer | undefined, line: string) {
  const cwd = folder(content === undefined ? {} : { [name]: content });
  const { exitCode, stderr } = await app.invoke(`--config ${name} config ${line}`, { cwd });
  const bytes = readFileSync(join(cwd, name));
  return { exitCode, stderr, bytes, text: bytes.toString(), files: readdirSync(cwd) };
}

test.each([
  ["c.toml", undefined, "set db.migrate.tag a b", '[db.migrate]\ntag = ["a", "b"]\n'],
  [
    "c.toml",
    "# top\nDRY_RUN   = false # why\nother = 1_000 \n",
    "set dry-run true",
    "# top\nDRY_RUN   = true # why\nother = 1_000 \n",
  ],
  [
    "c.toml",
    "#:schema s\n\n# about db\n[db]\nx = 1\n",
    "set host 007",
    '#:schema s\n\nhost = "007"\n\n# about db\n[db]\nx = 1\n',
  ],
  ["c.toml", "[DB.migrate] # h\n\n[z]\nq = 1", "set db.migrate.tag a", '[DB.migrate] # h\ntag = ["a"]\n\n[z]\nq = 1'],
  ["c.toml", "db.migrate.x = 1\nq = 2\n", "set db.host h", 'db.migrate.x = 1\ndb.host = "h"\nq = 2\n'],
  ["c.toml", "db = { x = '😀' }\n", "set db.migrate.tag a", "db = { x = '😀', migrate.tag = [\"a\"] }\n"],
  ["c.toml", 'db = { host = "a", x = 1 }\n', "unset db.host", "db = { x = 1 }\n"],
  ["c.toml", 'tag = [\n  "a", # first\n]\n', "set tag b", '# first\ntag = ["b"]\n'],
  ["c.toml", "[header]\n# auth\nA = '1'\nB = '2'\n", "set header A=1 C=3", "[header]\n# auth\nA = '1'\nC = \"3\"\n"],
  ["c.toml", "x = 1\n[header] # h\nA = '1'\n", "unset header", "x = 1\n# h\n"],
  ["c.toml", "no-color = true # dim\nx = 1\n", "set color true", "# dim\nx = 1\ncolor = true\n"],
  ["c.toml", "server = 'a'\n", "set host b", 'server = "b"\n'],
  ["c.toml", "server = 'a'\nhost = 'b'\nnoColor = true\n", "unset host", "noColor = true\n"],
  ["c.toml", "color = true\n", "set no-color true", "color = false\n"],
  ["c.toml", "hots = 1\nx = 2\n", "unset hots", "x = 2\n"],
  ["c.toml", "db = 1\n", "set db.host h", 'db = 1\n"db.host" = "h"\n'],
  ["c.json", undefined, "set db.host h", '{\n  "db": {\n    "host": "h"\n  }\n}\n'],
  ["c.json", '{\n\t"x": 1.10 // why\n}', "set host h", '{\n\t"x": 1.10, // why\n\t"host": "h"\n}'],
  ["c.json", '{\n  "x": 1,\n}', "set color false", '{\n  "x": 1,\n  "color": false,\n}'],
  ["c.json", '{"x":1}', "set db.host h", '{"x":1, "db": { "host": "h" }}'],
  [
    "c.json",
    '{\n  "x": 1, // a\n  // b\n  "host": "h" /* c */\n}',
    "unset host",
    '{\n  "x": 1 // a\n  // b\n  /* c */\n}',
  ],
  ["c.json", '{"host": "a", "host": "b", "x": 1}', "set host c", '{"host": "c", "x": 1}'],
  ["c.json", '{"db": null}', "set db.host h", '{"db": {\n  "host": "h"\n}}'],
  ["c.yaml", undefined, "set db.migrate.tag a no", 'db:\n  migrate:\n    tag: [a, "no"]\n'],
  ["c.yaml", "# top\nx: 007\nhost:   'a' # why\n---\n", "set host b", "# top\nx: 007\nhost:   b # why\n---\n"],
  ["c.yaml", "tag:\n- a # first\n- b # last\nx: no\n", "set tag c d", "# first\ntag:\n- c\n- d # last\nx: no\n"],
  [
    "c.yaml",
    "db:\n    x: |\n        # text\n# end\n",
    "set db.migrate.tag a",
    "db:\n    x: |\n        # text\n    migrate:\n        tag: [a]\n# end\n",
  ],
  ["c.yaml", "host: |\n  a\nx: 1\n", "set host b", "host: b\nx: 1\n"],
  ["c.yaml", "db:\nhost: # none\n", "set db.host a", "db:\n  host: a\nhost: # none\n"],
  ["c.yaml", "host: # none\n", "set host a", "host: a # none\n"],
  ["c.yaml", "db:\n  host: a\nx: 1\n", "unset db.host", "db: {}\nx: 1\n"],
  ["c.yaml", "db: {}\n", "set db.host a", "db:\n  host: a\n"],
  ["c.yaml", "db: {x: 1}\n", "set db.host a", "db: {x: 1, host: a}\n"],
  ["c.yaml", "b: &b {host: a}\ndb:\n  <<: *b\n", "set db.host c", "b: &b {host: a}\ndb:\n  <<: *b\n  host: c\n"],
  [".rc", "x = 1\n", "set host a", 'x = 1\nhost = "a"\n'],
  ["package.json", '{\n  "name": "p"\n}\n', "set host a", '{\n  "name": "p",\n  "myapp": {\n    "host": "a"\n  }\n}\n'],
  ["pyproject.toml", "[tool.black]\nx = 1\n", "set host a", '[tool.black]\nx = 1\n\n[tool.myapp]\nhost = "a"\n'],
  ["c.toml", "x = 1\n[[rules]]\na = 1\n[[rules]]\na = 2\n", "set rules [3]", "x = 1\nrules = [3]\n"],
  ["c.toml", "", "set header.X-Key 007", '[header]\nX-Key = "007"\n'],
  ["c.toml", "HEADER = { a = 1.10 }\n", "set header.b.c d=e", 'HEADER = { a = 1.10, "b.c" = "d=e" }\n'],
  ["c.yaml", "header:\n  key: a\n  b: {c: 1}\n", "set header.b.c x", "header:\n  key: a\n  b: {c: x}\n"],
  ["c.yaml", "header:\n  key: a\n", "set header.Key b", "header:\n  key: a\n  Key: b\n"],
  ["c.yaml", "header:\n  key: a\n  Key: b\n", "unset header.Key", "header:\n  key: a\n"],
  ["c.yaml", "header:\n  key: a\n", "unset header.other", "header:\n  key: a\n"],
  ["c.toml", "a = 1\r\nb = 2\n", "set host h", 'a = 1\r\nb = 2\nhost = "h"\n'],
  ["c.yaml", "a: 1\nb: 2\r\n# c\n", "set host h", "a: 1\nb: 2\r\nhost: h\r\n# c\n"],
  ["c.json", '{\r\n  "a": 1\n}', "set host h", '{\r\n  "a": 1,\n  "host": "h"\n}'],
  ["c.yaml", "---\n# mine\n...\n", "set host h", "---\n# mine\nhost: h\n...\n"],
  ["c.yaml", "%YAML 1.1\n--- # a\n---\n", "set host h", "%YAML 1.1\n--- # a\nhost: h\n---\n"],
  ["c.yaml", "# mine\n---\n", "set host h", "# mine\n---\nhost: h\n"],
  ["c.toml", "\ufeffa = 1\r\nb = 2\nc = 3\r\n", "set host h", '\ufeffa = 1\r\nb = 2\nc = 3\r\nhost = "h"\r\n'],
])("%s %j: %s", async (name, before, line, after) => {
  expect(await edit(name, before, line)).toMatchObject({ exitCode: 0, stderr: "", text: after, files: [name] });
});

test.each([false, true])("UTF-16 stays UTF-16, with big end first: %s", async (isBig) => {
  const encode = (text) => (isBig ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, "utf16le"));
  expect((await edit("c.yaml", encode("\ufeffx: é\r\n"), "set host ü")).bytes).toEqual(
    encode('\ufeffx: é\r\nhost: "ü"\r\n'),
  );
});

test.each([
  ["c.yaml", "host: &h a\nx: *h\n", "set host b", "YAML anchor"],
  ["c.yaml", "host: &h a\nx: *h\n", "unset host", "YAML anchor"],
  ["c.yaml", "b: &b {host: a}\ndb: *b\n", "set db.host c", "YAML anchor"],
  ["c.yaml", "b: &b {host: a}\ndb:\n  <<: *b\n", "unset db.host", "YAML anchor"],
  ["c.toml", "host = \n", "set host b", "cannot read the config file"],
  ["c.toml", "[host]\nx = 1\n", "set host b", "is a table"],
  ["c.toml", 'header = ["a=1"]\n', "set header.b 2", "is not a table"],
  ["c.js", "export default {}", "set host b", "is code"],
])("%s %j is left alone by %s", async (name, text, line, cause) => {
  const outcome = await edit(name, text, line);
  expect(outcome).toMatchObject({ text, stderr: expect.stringContaining(cause), files: [name] });
  expect(outcome.exitCode).not.toBe(0);
});

test("a new file and a file with a secret are private, and any other keeps its mode and its link", async () => {
  const cwd = folder({ "real/c.toml": "" });
  const set = (line) => app.invoke(`config set ${line}`, { cwd });
  const modeOf = (name) => statSync(join(cwd, name)).mode & 0o777;
  symlinkSync("real/c.toml", join(cwd, "link.toml"));
  chmodSync(join(cwd, "real/c.toml"), 0o664);
  await set("host a --config link.toml");
  await set("host a --config new/c.json");
  expect([modeOf("link.toml"), modeOf("new/c.json")]).toEqual([0o664, 0o600]);
  await set("token t --config link.toml");
  expect([modeOf("link.toml"), lstatSync(join(cwd, "link.toml")).isSymbolicLink()]).toEqual([0o600, true]);
});

describe("a map", () => {
  const layouts = {
    "block.yaml": (pairs) =>
      `a: 1\nheader:\n${pairs.map(([key, value]) => `  ${key}: ${value} # ${key}\n`).join("")}z: 1\n`,
    "flow.yaml": (pairs) => `header: {${pairs.map((pair) => pair.join(": ")).join(", ")}}\n`,
    "lines.json": (pairs) => JSON.stringify({ header: Object.fromEntries(pairs), z: 1 }, undefined, 2),
    "line.json": (pairs) => JSON.stringify({ header: Object.fromEntries(pairs) }),
    "table.toml": (pairs) => `[header]\n${pairs.map(([key, value]) => `${key} = "${value}" # ${key}\n`).join("")}[z]\n`,
    "dotted.toml": (pairs) => pairs.map(([key, value]) => `header.${key} = "${value}"\n`).join(""),
    "inline.toml": (pairs) => `header = { ${pairs.map(([key, value]) => `${key} = "${value}"`).join(", ")} }\n`,
  };
  const readers = { yaml: parseYaml, json: JSON.parse, toml: parseToml };

  test.each([
    ["header.X-Key", 0, "a=b\n"],
    ["header.x-key", 1, ""],
    ["header.toString", 1, ""],
  ])("gives get %s its one entry", async (key, exitCode, stdout) => {
    const cwd = folder({ "c.yaml": "header: {X-Key: a=b, other: c}" });
    expect(await app.invoke(`--config c.yaml config get ${key}`, { cwd })).toMatchObject({ exitCode, stdout });
  });

  test("changes to any other in each layout, and keeps its comments", async () => {
    const pairs = fc.uniqueArray(fc.tuple(fc.constantFrom("b", "c", "d", "e", "f"), fc.constantFrom("v", "w")), {
      minLength: 1,
      selector: ([key]) => key,
    });
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.keys(layouts)),
      pairs,
      fc.option(pairs),
      async (name, old, next) => {
        const before = layouts[name](old);
        const { text, stderr } = await edit(
          name,
          before,
          next ? `set header ${next.map((pair) => pair.join("=")).join(" ")}` : "unset header",
        );
        const { header } = readers[name.split(".")[1]](text) ?? {};
        expect([stderr, header && { ...header }]).toEqual(["", next ? Object.fromEntries(next) : undefined]);
        expect(text.match(/# \w/g)?.sort()).toEqual(before.match(/# \w/g)?.sort());
      },
    );
    await fc.assert(property, {
      seed: Number(process.env.FUZZ_SEED ?? 1),
      numRuns: Number(process.env.FUZZ_RUNS ?? 200),
    });
  });

  test.each(Object.keys(layouts))("is read a few times in %s, however many of its entries change", async (name) => {
    const readsFor = async (size) => {
      const pairs = (from, value) => Array.from({ length: size }, (_, index) => [`k${from + index}`, value]);
      const decode = jest.spyOn(TextDecoder.prototype, "decode");
      const words = pairs(size / 2, "w").map((pair) => pair.join("="));
      for (const line of [`set header ${words.join(" ")}`, "unset header"])
        expect((await edit(name, layouts[name](pairs(0, "v")), line)).exitCode).toBe(0);
      const { length } = decode.mock.calls;
      decode.mockRestore();
      return length;
    };
    expect([await readsFor(10), await readsFor(400)]).toEqual([5, 5]);
  });
});

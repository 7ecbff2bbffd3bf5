import { lazy, types } from "cmdrule";
import { config } from "cmdrule/plugins";
import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { echo, holder, newApp, refused } from "../support/programs.js";
import { folder } from "../support/files.js";

const Build = echo((fs) => {
  fs.bool("dry-run", false, "");
  fs.bool("color", true, "");
  fs.count("verbose", "");
  fs.string("prefix", "v", "", { aliases: ["pfx"] });
  fs.int("retries", 0, "");
  fs.string("token", undefined, "", { secret: true });
  fs.flag(z.coerce.number(), "coerced", undefined, "");
  fs.flag(parseInt, "parsed", undefined, "");
  fs.flag(types.matching(/./), "slug", undefined, "");
  fs.strings("tag", [], "");
  fs.exclusive(fs.bool("json", false, ""), fs.bool("yaml", false, ""), fs.string("template", "x", ""));
  fs.flag(types.map(types.string), "header", { Accept: "*/*" }, "");
  fs.flag(types.json, "data", undefined, "");
  fs.flag(types.list(types.json), "rules", [], "");
  fs.flag(types.json, "db", undefined, "");
  fs.string("db.host", "", "");
});

const program = () =>
  newApp()
    .rule(Build, "build")
    .rule(
      echo((fs) => fs.int("depth", 0, "")),
      "clone",
    )
    .plugin(config());
const cwd = folder();

async function read(ending: string, text: string | Buffer, app = program(), line = "build") {
  writeFileSync(join(cwd, `c.${ending}`), text);
  const outcome = await app.invoke(`${line} -config c.${ending}`, { cwd });
  const { config: _file, ...flags } = (outcome.result as { flags: Record<string, unknown> })?.flags ?? {};
  return { ...outcome, flags };
}

test.each<[string, string, object]>([
  ["yaml", 'prefix: ! "12"', { prefix: "12" }],
  ["yaml", "prefix: &p a\ntoken: *p\nretries: &unused 3", { prefix: "a", token: "a", retries: 3 }],
  ["yaml", "prefix: !!str 007", { prefix: "007" }],
  ["toml", 'coerced = 3 # 03\nprefix = "03"', { coerced: 3, prefix: "03" }],
  ["toml", "parsed = 1_000\nprefix = 1_000\nretries = 1_000", { parsed: 1000, prefix: "1_000", retries: 1000 }],
  [
    "toml",
    "build = { 'prefix' = 3.10, tag = [ # 1\n 3.1, 0x10, '3.100' ] }",
    { prefix: "3.10", tag: ["3.1", "0x10", "3.100"] },
  ],
  ["toml", 'prefix = ""\nslug = ""\nretries = ""', { prefix: "" }],
  ["toml", 'prefix = "top"\n[build]\nprefix = ""', { prefix: "" }],
  ["toml", 'prefix = ""\npfx = "a"\ntemplate = ""\njson = true', { prefix: "a", template: "", json: true }],
  ["toml", "json = true\n[build]\nyaml = true", { yaml: true }],
  ["yaml", "no-color: true", { color: false }],
  ["yaml", "no-color: true\nbuild: {noColor: false}", {}],
  ["yaml", "no-color: true\ncolor: true", { color: true }],
  ["yaml", "verbose: true\n---\n", { verbose: 1 }],
  ["json", '{"retries": 8080.0, "verbose": 1e1}', { retries: 8080, verbose: 10 }],
  ["yaml", "clone:\n  depth: !ENV DEPTH\n  Depth: *nowhere\nretries: 1", { retries: 1 }],
  [
    "toml",
    '[header]\nX-Id = 1.10\n"a b" = "c=d"\n"__proto__" = true',
    { header: { "X-Id": "1.10", "a b": "c=d", ["__proto__"]: "true" } },
  ],
  ["yaml", "header: {Key: a, key: b}", { header: { Key: "a", key: "b" } }],
  ["json", '{"header": {}, "data": [1.50, "a", {"b": null}]}', { header: {}, data: [1.5, "a", { b: null }] }],
  [
    "yaml",
    "data: {n: 0x10, s: '1', t: True, w: no}\nrules: [{a: 1}, '[2]']",
    { data: { n: 16, s: "1", t: true, w: "no" }, rules: [{ a: 1 }, [2]] },
  ],
  ["toml", "[[rules]]\na = 1_000\n[[rules]]\n[db]\nhost = 'h'", { rules: [{ a: 1000 }, {}], "db.host": "h" }],
])("%s %j", async (ending, text, flags) => {
  const outcome = await read(ending, text);
  expect([outcome.flags, outcome.stderr]).toEqual([flags, ""]);
});

test.each<[string, string | Buffer, string]>([
  ["yaml", "\nbuild:\n  - dry-run: true", "line 2 must hold the command's keys and values, but is a list"],
  ["yaml", "build:\n  dry-run:true", "line 1 must hold"],
  ["toml", "retries = 1\n[[build]]\ndry-run = true", "line 2 must hold"],
  ["yaml", "\ntoken: &Zq9x", 'line 2 cannot be read: a value that starts with "&" needs quotes'],
  ["yaml", "token: !!Zq9x", "needs quotes"],
  ["yaml", "token: !Zq9x!", "needs quotes"],
  ["yaml", "prefix: ! test -f x", "needs quotes"],
  ["yaml", "prefix: && echo", "needs quotes"],
  ["yaml", "prefix: {{ version }}", "needs quotes"],
  ["yaml", 'token: "Zq\\9x"', "line 1: a backslash"],
  ["yaml", "retries: 3\n  token Zq9x", "invalid int for -retries"],
  ["yaml", 'retries: &token: "Zq9x"', "invalid int for -retries"],
  ["yaml", "retries: &token: Zq9x", "invalid int for -retries"],
  ["yaml", 'retries: !!token: "Zq9x"', "invalid int for -retries"],
  [
    "toml",
    '# retries = 1\nprefix = """\nretries = 2\n"""\n["build"]\n\nretries = "x"',
    "line 7): expected a whole number",
  ],
  ["json", '{\n"dryRun": true,\n"dry_run": true}', "line 3; keep one"],
  ["yaml", "build: {retries: 1}\nbuild: {verbose: 1}", '"build" is set twice'],
  ["yaml", Buffer.from("retries: 1\nprefix: é", "latin1"), "line 2: it is not text"],
  ["toml", "[build]\njson = true\nyaml = true", "cannot be used together"],
  [
    "json",
    '{"rules": [{"retries": 1}],\n"clone": {"retries": "{"},\n"build": {\n"retries"\n: "x"}}',
    "line 4): expected",
  ],
  ["json", '{"retries": 1.5}', "whole number"],
  ["json", '{"data": {"id": 12345678901234567890}}', "below 2^53"],
  ["yaml", "header: {a: 1, a: 2}", "set twice"],
  ["yaml", "no-color: perhaps", "must be true or false"],
])("%s %j is an error", async (ending, text, cause) => {
  const { exitCode, stderr } = await read(ending, text);
  // The name of a temporary folder is random, and may have the secret's letters.
  expect([exitCode, stderr, /Zq|9x/i.test(stderr.replace(/\S*case-\w+/g, ""))]).toEqual([
    2,
    expect.stringContaining(cause),
    false,
  ]);
});

test("a command's key that is no table only warns if another command runs, or a flag could own it", async () => {
  const warning = { exitCode: 0, stderr: expect.stringMatching(/^myapp: warning: "build" in .* must hold/) };
  const withFlag = () =>
    program().rule(
      echo((fs) => fs.string("build", "", "")),
      "test",
    );
  expect(await read("yaml", "build: [a]", program(), "clone")).toMatchObject(warning);
  expect(
    await read(
      "yaml",
      "build: [a]",
      program().rule(
        lazy(async () => Build),
        "later",
      ),
    ),
  ).toMatchObject(warning);
  expect(await read("yaml", "build:\n  dry-run:true", withFlag())).toMatchObject(warning);
  expect(await read("yaml", "build: release", withFlag())).toMatchObject({ exitCode: 0, stderr: "" });
});

test("a declared no- flag keeps its key, and a required string is not filled by an empty one", async () => {
  const app = program().rule(
    echo((fs) => [fs.bool("no-color", false, ""), fs.string("to", undefined, "", { required: true })]),
    "send",
  );
  expect((await read("yaml", "no-color: true", app)).flags).toEqual({});
  expect(await read("yaml", 'to: ""', app, "send")).toMatchObject(refused("missing-flag"));
});

test("beside a secret, an unknown key is quoted only if it is near a known one", async () => {
  const { stderr } = await read("yaml", "build: {token: ab,Zq9x}\nretires: 1");
  expect(stderr.replaceAll(cwd, ""))
    .toBe(`myapp: warning: /c.yaml, line 1 has an unknown setting, whose name is not shown since it may hold a secret; correct or remove it
myapp: warning: no command has the setting "retires" in /c.yaml, line 2. Did you mean "retries"?
`);
});

test("no slip of the keyboard brings the secret into a message", async () => {
  const FILES = [
    ["yaml", "build:\n  retries: 3\n  token: Zq9xWv7k\n  dry-run: true\n"],
    ["yaml", 'build: {retries: 3, token: "Zq9xWv7k", verbose: 1}\n'],
    ["yaml", "build: {tag: [a], token: Zq9xWv7k}\n"],
    ["toml", '[build]\nretries = 3\ntoken = "Zq9xWv7k"\n'],
    ["json", '{"build": {"retries": "3", "token": "Zq9xWv7k"}}'],
  ];
  const slip = fc.tuple(
    fc.nat(70),
    fc.nat(2),
    fc.constantFrom("", ...Array.from(" \n\t:,\"'\\!&*{}[]#=|>%@-.?"), ": ", "!!", "  "),
  );
  const samples = fc.sample(fc.tuple(fc.constantFrom(...FILES), fc.array(slip, { minLength: 1, maxLength: 3 })), {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 2500),
  });
  let messages = 0;
  for (const [[ending, clean], slips] of samples) {
    const text = slips.reduce(
      (last, [at, cut, typed]) => last.slice(0, at % last.length) + typed + last.slice((at % last.length) + cut),
      clean,
    );
    const { stderr, exitCode } = await read(ending, text);
    expect([
      text,
      /zq9|9xw|v7k/i.test(stderr.replaceAll(cwd, "").replaceAll("-", "")) && stderr,
      exitCode === 1,
    ]).toEqual([text, false, false]);
    if (stderr) messages++;
  }
  expect(messages).toBeGreaterThan(samples.length / 2);
}, 600_000);

test("a map grows as a list does", async () => {
  const app = newApp({ envPrefix: "X" })
    .root(holder((fs) => fs.flag(types.map(types.int), "n", { base: 1 }, "")))
    .rule(echo(), "go");
  const flags = async (line, env = {}) => ((await app.invoke(line, { env })).result as { flags: object }).flags;
  expect([await flags("go -n a=1 -n b=2 -n a=3"), await flags("go", { X_N: "a=1,b=2" })]).toEqual([
    { n: { a: 3, b: 2 } },
    { n: { a: 1, b: 2 } },
  ]);
  expect(await app.invoke("go -n a")).toMatchObject(refused("invalid-value", "expected key=value"));
  expect((await app.invoke("help")).stdout).toMatch(/-n=<key=value> +\(repeatable; default: base=1;/);
});

import { types } from "cmdrule";
import * as v from "valibot";
import { z } from "zod";
import { mistake, reader } from "../support/flags.js";
import { echo, holder, newApp, refused } from "../support/programs.js";

describe("a -- that a package manager passes on", () => {
  const app = newApp()
    .root(holder((fs) => fs.bool("v", false, "")))
    .rule(
      echo((fs) => fs.bool("dry-run", false, "")),
      "rm",
      "<file>...",
    )
    .rule(echo(), "exec", "<word>...", { interspersed: false })
    .rule(echo(), "raw", "<word>...", { raw: true })
    .rule(echo(), "db up", "[<to>]");

  test.each(["-- rm a --dry-run", "-- rm a -h", "-- -v rm a", "-- db -v up", "db -- up -v", "-- exec -v node"])(
    "%s is refused",
    async (line) => {
      expect(await app.invoke(line)).toMatchObject(refused("extra-argument", 'the "--" before the command\'s name'));
    },
  );

  test.each([
    ["-- rm a -x -5", ["a", "-x", "-5"]],
    ["rm -- a --dry-run", ["a", "--dry-run"]],
    ["-- exec node -v", ["node", "-v"]],
    ["-- raw -v", ["-v"]],
  ])("%s still runs", async (line, args) => expect((await app.parse(line)).args).toEqual(args));
});

describe("a value that was forgotten before a command", () => {
  const app = newApp()
    .root(holder((fs) => fs.string("tag", "", "")))
    .rule(echo(), "deploy")
    .rule(echo(), "db up");

  test.each(["--tag deploy", "db --tag up", "--tag db up"])("%s is missing-value", async (line) => {
    expect(await app.invoke(line)).toMatchObject(refused("missing-value", "-tag needs a value"));
  });

  test.each(["--tag x", "--tag=deploy", "--tag deploy -h", "--tag up db", "--tag deploy deploy"])(
    "%s is no mistake",
    async (line) => {
      expect((await app.invoke(line)).exitCode).toBe(0);
    },
  );
});

describe("a long name with one dash in GNU style", () => {
  const declare = (fs) => [
    fs.string("label", "", "", { short: "l" }),
    fs.int("limit", 0, ""),
    fs.int("n", 0, "", { short: "n" }),
    fs.int("name", 0, ""),
  ];
  const app = newApp({ style: "gnu" }).rule(echo(declare), "list");

  test("is suggested wherever the line fails", async () => {
    expect(await app.invoke("list -limit 3")).toMatchObject(refused("extra-argument", '"3". Did you mean --limit?'));
    await expect(app.parse("list -limit 3")).rejects.toThrow("Did you mean --limit?");
    expect(reader(declare, { style: "gnu" })("-name 3")).toEqual(mistake("invalid-value", "Did you mean --name?"));
  });

  test("still runs where it did", async () => expect((await app.parse("list -limit")).flags.label).toBe("imit"));
});

test.each(["go", "gnu"])("in %s style a value joined to an optional letter suggests =", (style) => {
  const read = reader(
    (fs) => [
      fs.bool("v", false, ""),
      fs.string("color", "", "", { short: "c", implicit: "x" }),
      fs.string("token", "", "", { short: "t", implicit: "x", secret: true }),
    ],
    { style },
  );
  expect(read("-vcnever")).toEqual(mistake("unknown-flag", "Did you mean -vc=never?"));
  expect(read("-thunter2")).toEqual({ code: "unknown-flag", message: "unknown flag -t.... Did you mean -t=<value>?" });
});

describe("a schema", () => {
  const read = (schema, text) => reader((fs) => fs.flag(schema, "a", undefined, ""))(`-a=${text}`);

  test("whose synchronous transform throws refuses the value", () => {
    expect(
      read(
        z.string().transform((text) => JSON.parse(text)),
        "{",
      ),
    ).toEqual(mistake("invalid-value", "JSON"));
  });

  test("that is really async is still the author's fault", () => {
    expect(() =>
      read(
        z.string().transform(async (text) => text),
        "x",
      ),
    ).toThrow("its type is async");
  });

  test.each([
    z
      .string()
      .transform((text) => JSON.parse(text))
      .pipe(z.object({ db: z.array(z.number()) })),
    v.pipe(v.string(), v.parseJson(), v.object({ db: v.array(v.number()) })),
  ])("names the path of an issue, case %#", (schema) => {
    expect(read(schema, '{"db":["x"]}')).toEqual(mistake("invalid-value", ": db.0: "));
  });
});

describe("a word that PowerShell split at its dot", () => {
  const app = newApp().rule(
    echo((fs) => [
      fs.number("rate", 0, ""),
      fs.string("db.host", "", ""),
      fs.bool("v", false, ""),
      fs.duration("wait", 0, ""),
    ]),
    "go",
  );

  test.each(["go -rate=2 .5", "go -db .host=h", "go -wait=1 .5s"])("%s gets the remedy", async (line) => {
    expect((await app.invoke(line)).stderr).toMatch(/\. PowerShell splits .* or write --(rate|db.host|wait)\n/);
  });

  test.each(["go -v .env", "go -rate=2 ./a", "go --rate=2 .5", "go -rate=2 .5 -nosuch"])(
    "%s does not",
    async (line) => {
      expect(await app.invoke(line)).toMatchObject({ exitCode: 2, stderr: expect.not.stringContaining("PowerShell") });
    },
  );
});

test.each(["C:\\a", "c:/a"])("%s is no URL", (text) => {
  expect(reader((fs) => fs.flag(types.url, "u", undefined, ""))(`-u=${text}`)).toEqual(
    mistake("invalid-value", "a URL"),
  );
});

test("a missing argument names the greedy flag that took it, and a variant's list starts with its flag's help", async () => {
  const declare = (fs) => {
    fs.strings("tag", [], "", { greedy: true });
    fs.strings("key", [], "", { greedy: true, secret: true });
    fs.flag(types.variant({ pg: {} }), "backend", undefined, "Where the data is.");
  };
  const app = newApp({ style: "gnu" }).root(echo(declare), "<file>");
  const firstLine = async (line) => (await app.invoke(line)).stderr.split("\n")[0];
  expect(await firstLine("--tag a b f.txt")).toBe(
    'myapp: missing argument <file>. --tag took "f.txt"; put the argument before --tag, or after "--"',
  );
  expect(await firstLine("--key a b")).toContain("--key took the words after it");
  expect(await firstLine("--tag a")).toBe("myapp: missing argument <file>");
  expect((await app.invoke("--backend help")).stdout).toMatch(/^Where the data is\.\n\nVariants:\n/);
});

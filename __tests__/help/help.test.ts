import { Arg, lazy, Rest, types } from "cmdrule";
import stringWidth from "fast-string-width";
import { AddCommand } from "../../examples/myapp/commands/add.js";
import { echo, holder, newApp, REFERENCE_HELP } from "../support/programs.js";

const help = async (app, line = "help", env = {}) => (await app.invoke(line, { env })).stdout;
const reference = (options?) => newApp(options).rule(AddCommand, "add", "<key> <username> [<extra>]");

test.each(["", "help", "-h", "-help", "--help"])("%j prints the overview", async (line) => {
  expect(await reference().invoke(line)).toMatchObject({ exitCode: 0, stdout: REFERENCE_HELP, stderr: "" });
});

test.each(["version", "-version", "--version"])("%s prints the version", async (line) => {
  expect(await help(reference(), line)).toBe("myapp v0.0.1\n");
});

test("with no commands, the overview lists the two built-in ones", async () => {
  expect(await help(newApp())).toBe(`Usage: myapp <cmd> [options] [<args>]
  help      Output this usage information.
  version   Output the application version.
`);
});

describe("a tree", () => {
  class Migrate {
    static description = "Migrate.\n\nIt locks the tables.";
    static examples = ["myapp db migrate up"];
    Flags(fs) {
      fs.int("steps", 1, "How far.", { short: "n" });
      fs.bool("debug", false, "", { hidden: true });
      fs.flag(types.choice("auto", "never"), "color", "never", "Paint.", { implicit: "auto", placeholder: "when" });
    }
    run(@Arg(types.choice("up", "down"), "Which way.") _direction: string, @Rest(types.int) _ids: number[]) {}
  }
  const app = newApp({ style: "gnu", envPrefix: "MYAPP" })
    .root(holder((fs) => fs.string("profile", "", "Settings.")))
    .group("db", "Manage the database.")
    .rule(Migrate, "db migrate", "<direction> [<id>...]", { aliases: ["m"] })
    .rule(
      lazy(async () => Migrate),
      "sync",
      "<direction> [<id>...]",
      { summary: "Sync.", deprecated: true },
    )
    .rule(echo(), "secret", "", { hidden: true })
    .topic("auth", "Signing in.\n\nUse a token.");

  test("the overview has a row for a group, none for a lazy command's flags, and headings", async () => {
    await app.check();
    expect(await help(app)).toBe(`Usage: myapp <cmd> [options] [<args>]
  help                         Output this usage information.
  version                      Output the application version.
  db <cmd>                     Manage the database.
  sync <direction> [<id>...]   Sync. (deprecated)

Global options:
  --profile=<value>            Settings. (env: MYAPP_PROFILE)

Topics:
  auth                         Signing in.
`);
  });

  test.each(["help db migrate", "db migrate -h", "db m --help", "--help db migrate", "db migrate --steps=x -help"])(
    "%s",
    async (line) => {
      expect(await help(app, line, { MYAPP_STEPS: "99" })).toBe(`Usage: myapp db migrate [options] <direction> [<id>...]

Migrate.

It locks the tables.

Alias: m

Arguments:
  <direction>             Which way. (one of: up, down)
  [<id>...]               (int)

Options:
      --color[=<when>]    Paint. (one of: auto, never; default: never; env: MYAPP_COLOR)
  -n, --steps=<n>         How far. (default: 1; env: MYAPP_STEPS)

Inherited options:
      --profile=<value>   Settings. (env: MYAPP_PROFILE)

Examples:
  myapp db migrate up
`);
    },
  );

  test("a group alone prints its page, and a topic its text", async () => {
    expect(await help(app, "db")).toMatch(
      /^Usage: myapp db <cmd> .*\n\nManage the database\.\n\nCommands:\n {2}migrate .*Migrate\. \(alias: m\)\n\nInherited options:/s,
    );
    expect([await help(app, "auth"), await help(app, "help auth")]).toEqual(
      Array(2).fill("Signing in.\n\nUse a token.\n"),
    );
  });
});

test("toString may use the instance's fields", async () => {
  class Named {
    what = "things";
    toString() {
      return `List ${this.what}.`;
    }
    run() {}
  }
  expect(await help(newApp().rule(Named, "list"))).toMatch(/list +List things\./);
});

describe("layout", () => {
  const long =
    "データベースを最新の状態に移行します。途中で止めても「安全」です。絵文字 👨‍👩‍👧 and some English words that need to wrap.";
  const app = newApp()
    .rule(
      echo((fs) => fs.string("名前", "", "MARK"), `MARK ${long}`),
      "移行",
      "<cafe\u0301>",
    )
    .rule(echo(undefined, "MARK"), "🚀");

  test("columns are measured in cells", async () => {
    const rows = (await help(app)).split("\n").filter((line) => /MARK|Output/.test(line));
    expect(rows.map((line) => stringWidth(line.split(/MARK|Output/)[0]))).toEqual(Array(5).fill(26));
  });

  test.each([40, 60, 120])("at %d columns every line fits and no text is lost", async (columns) => {
    for (const one of [app, reference()]) {
      const wrapped = await help(one, "help", { COLUMNS: String(columns) });
      expect(Math.max(...wrapped.split("\n").map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
      expect(wrapped.replace(/\s/g, "")).toBe((await help(one)).replace(/\s/g, ""));
      expect(wrapped).not.toMatch(/^ *[。」]|「$/m);
    }
  });

  test.each(["", "0", "-5", "wide"])("COLUMNS=%j does not wrap", async (COLUMNS) => {
    expect(await help(reference(), "help", { COLUMNS })).toBe(REFERENCE_HELP);
  });

  test("control characters in a description stay text", async () => {
    expect(await help(newApp().rule(echo(undefined, "a\x1b[2J\tb"), "go"))).toContain("a\\x1b[2J    b\n");
  });

  test("FORCE_COLOR paints without moving a column", async () => {
    const painted = await help(reference(), "help", { FORCE_COLOR: "1" });
    expect(painted).toContain("\x1b[36m");
    expect(painted.replaceAll("\x1b", "").replace(/\[\d+m/g, "")).toBe(REFERENCE_HELP);
  });
});

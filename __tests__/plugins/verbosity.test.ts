import { hasColor, helpOf, runCommand, table } from "cmdrule";
import { config, debug, info, verbosity, warn } from "cmdrule/plugins";
import { folder } from "../support/files.js";
import { doing, echo, holder, newApp } from "../support/programs.js";

function talk(context) {
  debug(context, "d");
  info(context, "i");
  warn(context, "w");
}
const [DEBUG, INFO, WARNING] = ["d\n", "i\n", "myapp: warning: w\n"];

const app = newApp({ style: "gnu", envPrefix: "APP" })
  .rule(doing(talk), "talk")
  .rule(
    class extends doing(talk) {
      Flags(fs) {
        fs.string("quiet", "", "", { short: "v" });
      }
    },
    "own",
  )
  .rule(
    doing((context) => runCommand(context, context.args)),
    "outer",
    "-- <line>...",
  )
  .rule(
    doing((context) => String([hasColor(context, "stdout"), hasColor(context, "stderr")])),
    "has",
  )
  .rule(doing(helpOf), "page")
  .rule(
    doing(() => [{ state: "up" }]),
    "rows",
    "",
    { format: table({ columns: [{ field: "state", color: () => "green" }] }) },
  )
  .plugin(config())
  .plugin(verbosity());

test.each([
  ["talk", {}, "", INFO + WARNING],
  ["talk -q", {}, "", WARNING],
  ["talk -vv", {}, "", DEBUG + INFO + WARNING],
  ["talk", { APP_VERBOSE: "true" }, "", DEBUG + INFO + WARNING],
  ["talk", { APP_VERBOSE: "false" }, "verbose = 2", INFO + WARNING],
  ["talk", {}, "verbose = true", DEBUG + INFO + WARNING],
  ["talk", {}, "quiet = true", WARNING],
  ["talk -v", { APP_QUIET: "1" }, "", DEBUG + INFO + WARNING],
  ["talk -v", {}, "quiet = true", DEBUG + INFO + WARNING],
  ["talk -q", { APP_VERBOSE: "2" }, "", WARNING],
  ["talk -qv", {}, "", DEBUG + INFO + WARNING],
  ["own -v x", {}, "", INFO + WARNING],
  ["own", { APP_QUIET: "1" }, "", WARNING],
  ["outer -q -- talk", {}, "", WARNING],
  ["outer -q -- own", {}, "", WARNING],
  ["outer -- talk -v", {}, "", DEBUG + INFO + WARNING],
])("%s with %j and the file %j", async (line, env, file, stderr) => {
  const HOME = folder({ ".config/myapp/config.toml": file });
  expect(await app.invoke(line, { env: { HOME, ...env } })).toMatchObject({ exitCode: 0, stdout: "", stderr });
});

test("without the plugin, the program's own flags of those names count", async () => {
  const plain = newApp()
    .root(holder((fs) => [fs.bool("verbose", false, ""), fs.bool("quiet", false, "")]))
    .rule(doing(talk), "talk");
  const printed = await Promise.all(["", "-verbose", "-quiet"].map((flag) => plain.invoke(`talk ${flag}`)));
  expect(printed.map(({ stderr }) => stderr)).toEqual([INFO + WARNING, DEBUG + INFO + WARNING, WARNING]);
});

test("a fake context needs only stderr, and a text stays text", () => {
  const written: string[] = [];
  const fake = { stderr: { write: (text) => written.push(text) } } as never;
  talk(fake);
  info(fake, "a\x1b[2J\rb\n");
  expect(written).toEqual([INFO, "warning: w\n", "a\\x1b[2J\\x0db\n"]);
});

describe.each(["rows", "page", "--help", "help talk", "talk --help", "talk --nope", "outer -- page"])("%s", (line) => {
  const isColored = async (flag, options) => {
    const { stdout, stderr } = await app.invoke(`${flag} ${line}`, options);
    return (stdout + stderr).includes("\x1b[");
  };

  test("has colour as the flag says, whatever the terminal and the environment do", async () => {
    expect(await isColored("--color=always", { env: { NO_COLOR: "1" } })).toBe(true);
    for (const flag of ["--no-color", "--color never"])
      expect(await isColored(flag, { terminal: {}, env: { FORCE_COLOR: "1" } })).toBe(false);
    expect([await isColored("--color=auto", { terminal: {} }), await isColored("--color=auto", {})]).toEqual([
      true,
      false,
    ]);
  });
});

test("hasColor follows the setting", async () => {
  expect((await app.invoke("has", { env: { APP_COLOR: "always" } })).result).toBe("true,true");
  const HOME = folder({ ".config/myapp/config.toml": "color = false" });
  expect((await app.invoke("has", { env: { HOME }, terminal: {} })).result).toBe("false,false");
});

test("a variable's true is one for any count", async () => {
  const counting = newApp({ envPrefix: "APP" }).root(echo((fs) => fs.count("level", "")));
  expect((await counting.invoke([], { env: { APP_LEVEL: "TRUE" } })).result).toMatchObject({ flags: { level: 1 } });
});

import { FlagSet, lazy } from "cmdrule";
import { completion, jsonOutput } from "cmdrule/plugins";
import { doing, echo, holder, newApp, refused } from "../support/programs.js";

const help = async (app, line = "help", env = {}) => (await app.invoke(line, { env })).stdout;

function declare(fs: FlagSet) {
  const table = fs.bool("table", false, "A table.", { group: "Output" });
  const state = fs.string("state", "open", "The state.", { short: "s", group: "Filters", negated: false });
  fs.bool("color", true, "Paint.", { group: "Output" });
  const author = fs.string("author", process.cwd(), "Whose.", { defaultText: "you" });
  fs.exclusive(
    table,
    fs.bool("csv", false, "CSV.", { group: "Output" }),
    fs.bool("covert", false, "", { hidden: true }),
  );
  fs.requires(author, state);
}

const large = (options?) =>
  newApp({ style: "gnu", overview: "compact", ...options })
    .plugin(completion())
    .plugin(jsonOutput())
    .root(holder((fs) => fs.string("repo", "", "The repository.", { short: "R" })))
    .group("issue", "Work with issues.", { group: "Core commands" })
    .rule(echo(declare, "List issues."), "issue list")
    .rule(echo(undefined, "Call the API."), "api", "<path>", { group: "Other commands" })
    .rule(
      lazy(async () => echo((fs) => fs.bool("all", false, "Everything."))),
      "status",
      "",
      { summary: "Show the status.", default: true, group: "Core commands" },
    );

test("the compact overview has headings, our commands last, and the default command's flags", async () => {
  expect(await help(large())).toBe(`Usage: myapp <cmd> [options] [<args>]

Core commands:
  issue <cmd>          Work with issues.
  status [options]     Show the status. (default)

Other commands:
  api <path>           Call the API.

Commands:
  help                 Output this usage information.
  version              Output the application version.
  completion <shell>   Print the script that completes this program in a shell.

Options of status:
      --all            Everything.

Global options:
      --json           Print the result, or the error, as JSON.
  -R, --repo=<value>   The repository.
`);
});

test("a page has the flags' headings in the order of first use, with no- forms and constraints", async () => {
  expect(await help(large(), "issue list -h")).toBe(`Usage: myapp issue list [options]

List issues.

Options:
      --author=<value>              Whose. (needs --state; default: you)

Output:
      --color, --no-color           Paint. (default: true)
      --csv                         CSV. (not with --table)
      --table                       A table. (not with --csv)

Filters:
  -s, --state=<value>, --no-state   The state. (default: open)

Inherited options:
      --json                        Print the result, or the error, as JSON.
  -R, --repo=<value>                The repository.
`);
});

test("flagOrder keeps the order of declaration", async () => {
  expect(await help(large({ flagOrder: "declared" }), "issue list -h")).toMatch(
    /--table .*--color.*--csv .*--repo.*--json/s,
  );
});

test("the default overview lists a grouped command, with its flags, under its heading", async () => {
  const app = newApp().rule(
    echo((fs) => fs.bool("a", false, "A."), "Go."),
    "go",
    "",
    { group: "Moves" },
  );
  expect(await help(app)).toMatch(/version\.\n\nMoves:\n {2}go \[options\] +Go\.\n {4}-a +A\.\n$/);
});

test("a program that is one command gets one plain page, and one usage line in an error", async () => {
  const app = newApp().root(
    echo((fs) => fs.bool("a", false, "A."), "Count."),
    "<file>",
  );
  expect(await help(app)).toBe(
    "Usage: myapp [options] <file>\n\nCount.\n\nArguments:\n  <file>\n\nOptions:\n  -a       A.\n",
  );
  expect((await app.invoke("")).stderr).not.toContain("<cmd>");
});

test("a FlagSet alone has headings and constraints too", () => {
  const fs = new FlagSet("x");
  fs.atLeastOne(fs.bool("a", false, "", { group: "More" }), fs.bool("b", false, ""));
  expect(fs.help()).toBe("Usage: x [options]\n  -b   (required without -a)\n\nMore:\n  -a   (required without -b)\n");
});

test("a FlagSet alone lines up its long names in GNU style", () => {
  const fs = new FlagSet("x", { style: "gnu" });
  fs.bool("all", false, "All.");
  expect(fs.help()).toBe("Usage: x [options]\n  --all   All.\n");
  fs.bool("brief", false, "Brief.", { short: "b" });
  expect(fs.help()).toBe("Usage: x [options]\n      --all     All.\n  -b, --brief   Brief.\n");
});

test("help may follow a group's name", async () => {
  expect(await help(large(), "issue help")).toBe(await help(large(), "help issue"));
  expect(await help(large(), "issue help list")).toBe(await help(large(), "help issue list"));
  expect(await large().invoke("issue help nosuch")).toMatchObject(refused("unknown-command", "nosuch"));
  expect(await large({ builtinCommands: false }).invoke("issue help")).toMatchObject(refused("unknown-command"));
  expect((await large().parse("api help")).args).toEqual(["help"]);
});

test("a wrapped bullet hangs", async () => {
  const app = newApp().topic("t", "- one two three four\n  10. five six seven");
  expect(await help(app, "t", { COLUMNS: "16" })).toBe("- one two three\n  four\n  10. five six\n      seven\n");
});

test("formatHelp gives the page to print, and is not asked about the version", async () => {
  const app = newApp({ formatHelp: async (text, { path }) => `[${path}]\n${text}Footer` }).rule(
    doing(() => {}),
    "go",
  );
  expect(await help(app, "go -h")).toBe("[go]\nUsage: myapp go\nFooter\n");
  expect(await help(app, "version")).toBe("myapp v0.0.1\n");
  expect(await newApp({ formatHelp() {} }).invoke("help")).toMatchObject({ exitCode: 1, stdout: "" });
});

test("one long label does not squeeze every text, and a note keeps its value", async () => {
  const app = newApp().root(
    echo((fs) => [
      fs.int("mode", 0o644, "The permissions that each new file is to be given, in octal.", { octal: true }),
      fs.bool("a".repeat(40), false, "Long."),
    ]),
  );
  expect((await help(app, "-h", { COLUMNS: "80" })).split("Options:\n")[1]).toBe(`  -${"a".repeat(40)}
              Long.
  -mode=<n>   The permissions that each new file is to be given, in octal.
              (default: 0644)
`);
});

import { join } from "node:path";
import { BARE, exec, folder } from "../support/sandbox.js";

const APP = `import { Application, Arg, types } from "cmdrule";
const command = (declare = () => {}) => class { Flags(fs) { declare(fs); } run() { throw new Error("ran"); } };
export const app = new Application("tool", "1.0.0", { style: "gnu" })
  .root(class { Flags(fs) { fs.bool("verbose", false, "", { short: "v" }); } })
  .rule(command((fs) => {
    fs.flag(types.choice("dev", "prod"), "env", undefined, "", { required: true });
    fs.int("port", 0, "");
    fs.bool("old", false, "", { deprecated: "use --env" });
    fs.flag(() => { throw new Error("called"); }, "own", undefined, "");
  }), "deploy", "<site>")
  .rule(command((fs) => fs.bool("dry-run", false, "")), "db migrate", "[<steps>]", { params: [Arg(types.int)] })
  .rule(command(), "ship", "", { deprecated: true });`;

/** Plain JavaScript needs no other tool, so this runs where cmdrule is alone. */
function check(files, args = Object.keys(files)) {
  const cwd = folder({ "app.js": APP, ...files }, BARE);
  return exec(join(BARE, "node_modules/.bin/cmdrule"), ["check", "-app", "app.js", ...args], { cwd });
}

function report(files, args = Object.keys(files)) {
  const { exitCode, stdout } = check(files, ["-json", ...args]);
  const { calls, findings } = JSON.parse(stdout);
  return { exitCode, calls, findings, places: findings.map(({ file, line }) => `${file}:${line}`) };
}

const WRONG = [
  ["tool deplyo x", 'unknown command "deplyo". Did you mean "deploy"?'],
  ["tool db migrat --dry-run", 'unknown command "migrat" in "db"'],
  ["tool help nosuch", "unknown command"],
  ["tool deploy x --prot 1", "Did you mean --port?"],
  ["tool deploy x --port", "--port needs a value"],
  ["tool deploy x --port=eighty", "expected a whole number"],
  ["tool deploy x --env stage", "one of dev, prod"],
  ["tool db migrate two", "<steps>"],
  ["tool deploy x y", 'unexpected argument "y"'],
  ['tool deploy --port "$P" x y', "unexpected argument"],
  ["tool deploy x y $MORE", "unexpected argument"],
  ["tool deploy <site> --gone", "--gone"],
  ["tool deploy [options] --gone=$X", "--gone"],
  ["tool $COMMAND --gone", "--gone"],
  ["tool deploy $SITE --dry-run", "--dry-run"],
  ["tool deplyo $SITE", "deplyo"],
  ["A=1 sudo -u root env B=2 npx -y tool@1 gone", "gone"],
  ["cd x && ./bin/tool gone | cat > out", "gone"],
  ['echo "$(tool gone 2>&1)"', "gone"],
  ["if true; then X=`tool gone \\$a`; fi", "gone"],
];

const RIGHT = [
  "tool",
  "tool deploy",
  "tool deploy x --own anything -v",
  "tool -help",
  "tool $COMMAND --dry-run --port 1",
  "tool $OPTIONS deploy x",
  'tool "$@"',
  "tool db ${{ matrix.command }} --dry-run",
  "tool <command> [options] [<args>...]",
  "tool deploy <site name> [--env <name>] --port <n>",
  "tool deploy x --port PORT --env=ENV",
  "tool deploy x --env {dev|prod} --port %PORT%",
  "tool deploy x --port ... y",
  "tool deploy x --$FLAG value",
  "tool deploy x $FLAG value",
  "tool deploy sites/* more",
  "tool deploy FILE... -v",
  "tool db migrate $((1 + 2)) <in.txt >out.txt",
  "tool help <command>",
  "tool ...",
  "tool deploy x # --gone",
];

test("each wrong call is reported on its line, once", () => {
  const { findings, calls, exitCode } = report({ "a.sh": WRONG.map(([line]) => line).join("\n") });
  const expected = WRONG.map(([, text], index) => ({
    file: "a.sh",
    line: index + 1,
    severity: "error",
    message: expect.stringContaining(text),
  }));
  expect({ findings, calls, exitCode }).toEqual({ findings: expected, calls: WRONG.length, exitCode: 1 });
});

test.each(["\n", "\r\n"])("nothing is reported that a placeholder could explain, with lines that end in %j", (end) => {
  expect(report({ "a.sh": RIGHT.join(end) })).toMatchObject({ findings: [], calls: RIGHT.length, exitCode: 0 });
});

test("a deprecated name is a warning, which does not fail", () => {
  expect(check({ "a.sh": "tool ship\ntool deploy --old" })).toEqual({
    exitCode: 0,
    stderr: "",
    stdout: `a.sh:1: warning: the command "ship" is deprecated
a.sh:2: warning: --old is deprecated: use --env
Read 2 calls in 1 file. Found 0 errors and 2 warnings.\n`,
  });
});

/** The places of the lines that hold the word `found`. */
const marked = (file, text) =>
  text.split("\n").flatMap((line, index) => (/\bfound\b/.test(line) ? `${file}:${index + 1}` : []));

test.each([
  [
    "a.sh",
    `# tool gone
cat <<EOF
tool gone
EOF
sudo -u tool gone; echo tool gone; tool-two gone
tool \\
  deploy x
# cmdrule-ignore

true &&
  tool gone
tool gone # cmdrule-ignore
tool found
tool deploy ) found
tool found
tool it's found
tool found`,
  ],
  [
    "a.md",
    `Run \`tool found\`, with \`tool deploy --env\`. It says \`tool v1.0.0\`, not \`other tool gone\`.

~~~console
$ tool deploy x
tool gone
me@host:~$ tool found \\
> -v
$ cat <<EOF
$ tool gone
EOF
~~~

1. A step:

   ~~~sh title="a"
   true
   tool found
   ~~~

> ~~~bash
> $ tool found
> tool gone
> ~~~

<!-- cmdrule-ignore -->

~~~sh
true
tool gone
~~~

~~~js
tool gone
~~~

| a | b |
| - | - |
| \`tool -v \\| cat\` | \`tool found\` |`,
  ],
  [
    "package.json",
    `{\n"type": "module",\n"description": "tool gone",\n"scripts": {\n"a": "tool deploy --env",\n"b": "tsc && tool found"\n}\n}`,
  ],
  [
    ".github/workflows/ci.yml",
    `jobs:
  test:
    steps:
      - name: tool gone
        run: tool found
      - run: |
          tool deploy \${{ inputs.site }}
          tool found
      # cmdrule-ignore
      - name: Spared
        run: tool gone
      - run: tool gone
        shell: python`,
  ],
])("the calls of %s are found, and nothing else", (file, text) => {
  expect(report({ [file]: text }).places).toEqual(marked(file, text));
});

test("a folder is searched, without node_modules", () => {
  const files = {
    "d/a.md": "`tool gone`",
    "d/bin/run": "#!/bin/sh\ntool gone",
    "d/node_modules/a.md": "`tool gone`",
    "d/a.txt": "tool gone",
  };
  expect(report(files, ["d"]).places).toEqual(["d/a.md:1", "d/bin/run:2"]);
});

test("files with no call are no silent pass", () => {
  expect(check({ "a.md": "Nothing." })).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("a.md:1: there is no call of tool"),
  });
  expect(check({ "a.md": "Nothing.", "b.md": "`tool`" })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("a.md:1: warning"),
  });
  expect(check({}, ["gone.md"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("gone.md does not exist"),
  });
});

test.each([
  [
    "calls app.run",
    `${APP.replace("export ", "")}\nprocess.exit(await app.run(["ship"]));`,
    1,
    "a.sh:1: unknown command",
  ],
  ["exports no application", "export const other = 1;", 1, "exports no application"],
  ["throws", 'throw new Error("no database");', 1, "cannot be loaded: no database"],
  ["exits", "process.exit(0);", 1, "ended the process"],
])("a module that %s", (_name, source, exitCode, text) => {
  const outcome = check({ "app.js": source, "a.sh": "tool gone" }, ["a.sh"]);
  expect([outcome.exitCode, outcome.stdout + outcome.stderr]).toEqual([exitCode, expect.stringContaining(text)]);
});

const FENCE = "```";
const sh = (text) => `${FENCE}sh\n${text}\n${FENCE}`;

test.each([
  ["a.mdx", `<Tabs>\n<Tab title="a > b">\n${sh("tool gone")}\n</Tab>\n</Tabs>`, 4],
  [
    "a.mdx",
    `<Tabs>\n  <Tab\n    id={1}\n  >\n    Text.\n${sh("tool gone").replace(/^/gm, "      ")}\n  </Tab>\n</Tabs>`,
    7,
  ],
  [
    "a.md",
    `<details><summary>More</summary>\n${sh("tool gone")}\n</details>\n\n    ${FENCE}sh\n    tool shown\n    ${FENCE}`,
    3,
  ],
  ["a.mdc", "Run `npx tool deploy x --gone`.", 1],
  ["a.yml", "jobs:\n  a:\n    steps:\n      - parallel:\n          - run: tool gone", 5],
  [
    "a.yml",
    "jobs:\n  a:\n    runs-on: windows-latest\n    steps:\n      - shell: /usr/bin/bash -e {0}\n        run: tool gone",
    6,
  ],
  [
    "a.yml",
    "jobs:\n  a:\n    runs-on: ${{ matrix.os }}\n    strategy: { matrix: { os: [windows-latest, ubuntu-latest] } }\n    steps:\n      - run: tool gone",
    6,
  ],
])("a call is found in %s: %j", (name, text, line) => {
  expect(report({ [name]: text })).toMatchObject({ exitCode: 1, calls: 1, places: [`${name}:${line}`] });
});

test("package managers, the package's name and the program's other names make calls", () => {
  const wrong = [
    "pnpm tool",
    "pnpm -F web exec tool",
    "pnpm dlx @acme/cli@1",
    "yarn tool",
    "yarn dlx @acme/cli",
    "npm exec -- tool",
    "npm exec tool --",
    "npx -y @acme/cli@latest",
    "tl",
    "t1",
    "t2",
  ];
  const others = [
    "pnpm add tool --gone",
    "npm install tool --gone",
    "other --gone",
    "npx @else/tool --gone",
    "npm exec tool deploy x --gone --loglevel warn",
  ];
  const manifest = JSON.stringify({
    name: "@acme/cli",
    bin: { cli: "app.js", tool: "app.js", tl: "./app.js", other: "other.js" },
  });
  const text = [...wrong.map((start) => `${start} deploy x --gone`), ...others].join("\n");
  const { calls, places } = report({ "package.json": manifest, "a.sh": text }, [
    "--name",
    "t1",
    "--name",
    "t2",
    "a.sh",
  ]);
  expect([calls, places]).toEqual([wrong.length + 1, wrong.map((_start, index) => `a.sh:${index + 1}`)]);
});

test("steps on a Windows runner are counted, and not read as bash", () => {
  const workflow =
    "jobs:\n  a:\n    runs-on: [self-hosted, Windows]\n    steps:\n      - run: tool deploy x `\n      - run: tool gone";
  expect(check({ "a.yml": workflow })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^Not checked: 2 steps.*\nRead 0 calls/),
  });
});

test.each([
  ["Use `tool deploy/ship` or `tool -h/--help`.", []],
  [sh("tool deploy x\n> Then tool is done, isn't it"), []],
  [sh("tool deploy <site> [--env <name>\n  --port <n>] [--old]"), []],
  ["The `tool services` start.", ["warning"]],
  ["Run `tool deplyo` or `tool services -v`.", ["error", "error"]],
  [
    sh(
      "tool - ships things\n\nUsage: tool [options]\n\nCommands:\n  tool deploy <site>  Ship it (isn't slow)\n  tool ship   Don't",
    ),
    ["warning"],
  ],
])("%j gives %j", (text, severities) => {
  expect(report({ "a.md": text }).findings.map(({ severity }) => severity)).toEqual(severities);
});

test("a folder's search passes over changelogs, and over what --exclude names", () => {
  const names = ["CHANGELOG.md", "docs/History.md", "docs/history.md", "docs/old/.v1/a.md", "docs/b.draft.md"];
  const files = Object.fromEntries(names.map((name) => [name, sh("tool gone")]));
  expect(report(files, [".", "--exclude", "./docs/old", "--exclude", "**/*.draft.md"]).places).toEqual([
    "docs/history.md:2",
  ]);
  expect(report(files, ["CHANGELOG.md"]).places).toEqual(["CHANGELOG.md:2"]);
});

import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROGRAM } from "../support/completing-program.js";
import { PROGRAMS } from "../support/runtimes.js";
import { describeWith, ENV, exec, folder, until } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

function home(variables = (_cwd: string) => ({})) {
  const cwd = folder({ "bin/my-app": PROGRAM, "report.log": "" });
  chmodSync(join(cwd, "bin/my-app"), 0o755);
  const env = { HOME: cwd, PATH: `${cwd}/bin:${ENV.PATH}`, POWERSHELL_TELEMETRY_OPTOUT: "1", ...variables(cwd) };
  const run = (command, ...args) => exec(command, args, { cwd, env });
  return { cwd, run, install: (shell) => run("bin/my-app", "completion", shell, "-install") };
}

test.each([
  ["bash", {}, ".local/share/bash-completion/completions/my-app"],
  ["bash", { XDG_DATA_HOME: "data" }, "data/bash-completion/completions/my-app"],
  ["zsh", { ZDOTDIR: "z" }, "z/.zfunc/_my-app"],
  ["fish", { XDG_CONFIG_HOME: "config" }, "config/fish/completions/my-app.fish"],
])("%s with %j installs to %s, again and again, but never over another's file", (shell, folders, file) => {
  const { cwd, install } = home((top) =>
    Object.fromEntries(Object.entries(folders).map(([name, path]) => [name, join(top, path)])),
  );
  for (const _time of [1, 2])
    expect(install(shell)).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining(`Wrote ${join(cwd, file)}\n`),
    });
  expect(new Set(readdirSync(cwd))).toEqual(new Set(["bin", file.split("/")[0], "report.log"]));
  writeFileSync(join(cwd, file), "# mine");
  expect([install(shell).exitCode, readFileSync(join(cwd, file), "utf8")]).toEqual([1, "# mine"]);
});

describeWith("fish")("fish", () => {
  test("loads the installed script by itself", () => {
    const { run, install } = home();
    install("fish");
    expect(run("fish", "-c", "complete -C 'my-app ope'").stdout).toBe("open\tOpen a thing.\n");
  });
});

/** What is typed, and the last argument that the program gets once the one completion is accepted. */
const LINES = [
  ["ope", "open"],
  ["open my", "my file.txt"],
  ["open 'my f", "my file.txt"],
  ["open db:", "db:migrate"],
  ["open it", "it's"],
  ["open '$", "$(touch x)"],
  ["open say", 'say"hi"'],
  ["open back", "back\\slash"],
  ["open glob", "glob*"],
  ["open 日", "日本 語"],
  ["open -name=my", "-name=my file.txt"],
  ["open --name=db:m", "--name=db:migrate"],
  ["open -text=rep", "-text=report.log"],
  ["open -text 'a b' -name use", "user@host"],
];

const lastArguments = (cwd) =>
  readFileSync(join(cwd, "argv.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).at(-1));

const SCRIPTS = ["today's script", "a script saved from 17eb3c2", "a script saved from a803269"];
const savedScript = (which, shell) => join(__dirname, `../released/${which.slice(-7)}/completion.${shell}`);

describeWith("powershell").each(SCRIPTS)("PowerShell, with %s", (which) => {
  const { cwd, run, install } = home();
  function inShell(lines, action) {
    const profileLine = which.includes("saved")
      ? `Get-Content -Raw ${savedScript(which, "powershell")} | Invoke-Expression`
      : install("powershell").stdout.trim().split("\n").at(-1);
    writeFileSync(join(cwd, "lines.json"), JSON.stringify(lines.map((line) => `my-app ${line}`)));
    const script = `${profileLine}
      foreach ($line in Get-Content lines.json | ConvertFrom-Json) { $found = TabExpansion2 $line $line.Length; ${action} }`;
    const { stdout, stderr } = run(join(PROGRAMS, "powershell/bin/pwsh"), "-NoProfile", "-Command", script);
    expect(stderr).toBe("");
    return stdout;
  }

  test("an accepted completion reaches the program as the value that was offered", () => {
    inShell(
      LINES.map(([line]) => line),
      "Invoke-Expression ($line.Substring(0, $found.ReplacementIndex) + $found.CompletionMatches[0].CompletionText)",
    );
    expect(lastArguments(cwd)).toEqual(LINES.map(([, value]) => value));
  });

  if (!which.includes("saved")) {
    test("Tab keeps $LASTEXITCODE, and completes an alias that was made before the script was loaded", () => {
      const load = "my-app completion powershell | Out-String | Invoke-Expression";
      const script = `Set-Alias m my-app; ${load}; sh -c 'exit 7'; (TabExpansion2 'm vi' 4).CompletionMatches.CompletionText; $LASTEXITCODE`;
      expect(run(join(PROGRAMS, "powershell/bin/pwsh"), "-NoProfile", "-Command", script).stdout).toMatch(
        /^view ?\n7\n$/,
      );
    });
  }

  test("it describes, completes an empty word, offers files only where they fit, and runs nothing", () => {
    const lines = ["o", "completion ", "view rep", "open -count rep", "-profile $(touch x) vi"];
    expect(inShell(lines, '($found.CompletionMatches | ForEach-Object ToolTip) -join "|"').trim().split("\n")).toEqual([
      "Open a thing.|Order: a thing.",
      "bash|zsh|fish|powershell|nushell",
      join(cwd, "report.log"),
      "rep",
      "Open a thing.",
    ]);
    expect(existsSync(join(cwd, "x"))).toBe(false);
  });
});

/** Nushell tells its terminal this when a command has ended. */
const FINISHED = "\x1b]133;D";

describeWith("nushell").each(SCRIPTS)("Nushell, with %s", (which) => {
  const { cwd, install } = home();
  let session: ReturnType<typeof terminal>;
  const log = join(cwd, "argv.jsonl");

  beforeAll(async () => {
    install("nushell");
    if (which.includes("saved"))
      copyFileSync(savedScript(which, "nushell"), join(cwd, ".config/nushell/autoload/my-app-completion.nu"));
    writeFileSync(join(cwd, ".config/nushell/env.nu"), "");
    writeFileSync(
      join(cwd, ".config/nushell/config.nu"),
      "$env.config.show_banner = false; $env.PROMPT_COMMAND = 'ready'; $env.config.history.max_size = 0",
    );
    session = terminal(join(PROGRAMS, "nushell/bin/nu"), [], {
      cwd,
      env: { HOME: cwd, PATH: `${cwd}/bin:${ENV.PATH}` },
    });
    await session.waitFor("ready");
  });
  afterAll(() => session.close());

  test.each([...LINES, ["view rep", "report.log"], ["-profile ('a' + 'b') ope", "open"]])(
    "the installed script completes %j",
    async (line, value) => {
      const finished = session.raw().split(FINISHED).length;
      writeFileSync(log, "");
      session.type(`my-app ${line}\t\r`);
      await until(
        () => readFileSync(log, "utf8"),
        () => session.text().slice(-600),
      );
      expect(lastArguments(cwd)).toEqual([value]);
      await until(() => session.raw().split(FINISHED).length > finished);
    },
  );

  test("it describes each command after an empty word", async () => {
    session.type("my-app \t");
    await session.waitFor("Order: a thing.");
    expect(session.text()).toContain("Open a thing.");
  });
});

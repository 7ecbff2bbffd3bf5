import { mistake, reader } from "../support/flags.js";
import { echo, newApp, refused } from "../support/programs.js";

describe("looseNames", () => {
  function declare(fs) {
    fs.bool("dry-run", false, "", { short: "d", aliases: ["dryRun"] });
    fs.string("outDir", "", "", { short: "D" });
  }

  test.each([
    ["--dryRun --out-dir a", { "dry-run": true, outDir: "a" }],
    ["--no-dryRun --outDir=a", { "dry-run": false, outDir: "a" }],
    ["-dD a", { "dry-run": true, outDir: "a" }],
    ["--outDri a", mistake("unknown-flag", "-outDir?")],
  ])("%s", (line, expected) => {
    for (const style of ["go", "gnu"]) expect(reader(declare, { style, looseNames: true })(line)).toEqual(expected);
  });

  test("is off by default, and help shows the declared name", async () => {
    expect(await newApp().root(echo(declare)).invoke("--out-dir a")).toMatchObject(refused("unknown-flag"));
    expect((await newApp({ looseNames: true }).root(echo(declare)).invoke("-h")).stdout).toContain("-outDir=");
  });

  test("makes two flags that differ only so a DefinitionError", () => {
    const both = (fs) => [fs.bool("aB", false, ""), fs.bool("a-b", false, "")];
    expect(() => reader(both, { looseNames: true })("")).toThrow("declared twice, by -aB and -a-b");
  });
});

test("two flags with one letter are both named", () => {
  const declare = (fs) => ["verbose", "verify"].map((name) => fs.bool(name, false, "", { short: "v" }));
  expect(() => reader(declare, { style: "gnu" })("")).toThrow(
    "the flag -v is declared twice, by --verbose and --verify",
  );
});

test("with builtinCommands: false, help and version are words, and the flags remain", async () => {
  const app = newApp({ builtinCommands: false }).root(echo(), "<word>");
  for (const word of ["help", "version"]) expect((await app.invoke(word)).result).toMatchObject({ args: [word] });
  expect((await app.invoke("x -version")).stdout).toBe("myapp v0.0.1\n");
  expect((await app.invoke("-h")).stdout).toMatch(/^Usage: myapp <word>\n\n/);
  expect((await app.invoke("")).stderr).toContain('Run "myapp --help" for more.');
});

test.each([
  [64, 64],
  [0, 1],
  [256, 1],
])("usageExitCode %d gives %d", async (usageExitCode, exitCode) => {
  expect((await newApp({ usageExitCode }).invoke("nosuch")).exitCode).toBe(exitCode);
});

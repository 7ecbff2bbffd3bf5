import { lazy } from "cmdrule";
import { echo, holder, newApp, refused } from "../support/programs.js";

const verbose = (fs) => fs.bool("v", false, "");

describe("earlyFlags", () => {
  const loaded: string[] = [];
  const command = (name, declare) => lazy(async () => (loaded.push(name), echo(declare)));
  const early = () =>
    newApp({ earlyFlags: true, style: "gnu" })
      .root(holder(verbose))
      .rule(
        command("build", (fs) => [fs.string("out", "", ""), fs.bool("d", false, "")]),
        "build",
        "[<file>...]",
        { default: true },
      )
      .rule(
        command("migrate", (fs) => [
          fs.string("source", "", "", { short: "s" }),
          fs.bool("out", false, ""),
          fs.strings("tag", [], "", { greedy: true }),
        ]),
        "migrate",
        "[<to>]",
      )
      .rule(
        command("seed", (fs) => fs.bool("s", false, "")),
        "seed",
        "[<to>]",
        { aliases: ["sd"] },
      )
      .rule(
        command("up", (fs) => fs.int("steps", 0, "")),
        "db up",
      )
      .rule(
        command("other", () => {}),
        "other",
      );

  test.each([
    ["-s db.ts -v migrate 2", "migrate", { source: "db.ts", v: true }, ["build", "migrate"]],
    ["-s other migrate", "migrate", { source: "other" }, ["build", "other", "migrate"]],
    ["--tag a b migrate", "migrate", { tag: ["a", "b"] }, ["build", "migrate"]],
    ["-s sd", "seed", { s: true }, ["build", "seed"]],
    ["--steps 1 db -v up", "db up", { steps: 1, v: true }, ["build", "up"]],
    ["--out seed", "build", { out: "seed" }, ["build", "seed"]],
    ["-d file", "build", { d: true }, ["build"]],
  ])("%s", async (line, path, flags, modules) => {
    loaded.length = 0;
    expect((await early().invoke(line)).result).toMatchObject({ path, flags });
    expect(loaded).toEqual(modules);
  });

  test.each([
    ["--out migrate", "conflict", '"build" or "migrate"'],
    ["-s seed migrate", "conflict", '"seed" or "migrate"'],
    ["-d migrate", "unknown-flag", "-d"],
    ["--nosuch migrate", "unknown-flag", "--nosuch"],
  ])("%s is %s", async (line, code, text) => expect(await early().invoke(line)).toMatchObject(refused(code, text)));

  test("help is that of the command", async () => {
    expect((await early().invoke("-s x -h migrate")).stdout).toMatch(/^Usage: myapp migrate/);
  });
});

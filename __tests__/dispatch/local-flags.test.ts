import { config } from "cmdrule/plugins";
import { echo, newApp, refused } from "../support/programs.js";
import { folder } from "../support/files.js";

describe.each(["go", "gnu"])("in %s style", (style) => {
  const heard: unknown[] = [];
  class Remote {
    Flags(fs) {
      const verbose = fs.bool("verbose", false, "", { short: "v", local: true });
      heard.push(verbose);
      fs.string("name", undefined, "Only here.", { local: true, required: true });
      fs.atLeastOne(verbose, fs.bool("all", false, ""));
    }
    run() {}
  }
  const app = newApp({ style, envPrefix: "X" })
    .rule(Remote, "remote")
    .rule(
      echo((fs) => [fs.count("loud", "", { short: "v" }), fs.bool("name", false, "")]),
      "remote add",
    )
    .rule(echo(), "remote list")
    .plugin(config({ files: ["c.json"] }));

  test.each([
    ["remote --name x -v", { name: "x", verbose: true }],
    ["remote list", {}],
    ["remote -vv --all add -v", { loud: 3, all: true }],
    ["remote add --name", { name: true }],
  ])("%s", async (line, flags) => expect((await app.parse(line, { defaults: false })).flags).toEqual(flags));

  test.each([
    ["remote -v", "missing-flag", "name"],
    ["remote -v list", "unknown-flag", "unknown flag -v"],
    ["remote list -v", "unknown-flag", "unknown flag -v"],
    ["remote --verbose add", "unknown-flag", "verbose"],
    ["remote --name true add", "unknown-flag", "put it after the name"],
  ])("%s is %s", async (line, code, text) => expect(await app.invoke(line)).toMatchObject(refused(code, text)));

  test("the parent's keeps its default, whatever the source", async () => {
    const world = { env: { X_VERBOSE: "1" }, cwd: folder({ "c.json": '{"verbose": true}' }) };
    expect(await app.invoke("remote -v add", world)).toMatchObject({ exitCode: 0, stderr: "" });
    expect(heard).not.toEqual([]);
    heard.length = 0;
    await app.invoke("remote -v add", world);
    expect(heard[0]).toMatchObject({ value: false, source: "default" });
  });

  test("help and the description show it for its own command alone", async () => {
    expect((await app.invoke("remote -h")).stdout).toContain("Only here.");
    expect((await app.invoke("remote list -h")).stdout).not.toContain("Only here.");
    await expect(app.check()).resolves.toBeUndefined();
  });
});

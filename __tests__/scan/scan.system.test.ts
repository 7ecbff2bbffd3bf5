import { options } from "cmdrule/scan";
import { node, printed, script } from "../support/sandbox.js";

test("it reads the process's arguments, and warns and debugs on stderr", () => {
  const main = script('import { scan } from "cmdrule/scan"; console.log(scan().debug().expect({ a: "number" }));');
  const stderr = 'a = "x" (string)\nwarning: --a should be of type number, not string\n';
  expect(node([main, "--a=x"])).toEqual({ exitCode: 0, stdout: "false\n", stderr });
});

test("options is typed by its defaults, and is a real FlagSet", () => {
  const defaults = { port: 3000, host: "localhost", dryRun: false, tag: [] };
  expect(options(defaults, ["--host", "007", "--dry-run", "a", "--tag", "x"])).toEqual({
    port: 3000,
    host: "007",
    dryRun: true,
    tag: ["x"],
    _: ["a"],
  });
  const main = script('import { options } from "cmdrule/scan"; options({ port: 3000 });');
  expect(node([main, "--help"])).toEqual(printed("Usage: main [options]\n  --port=<n>   (default: 3000)\n"));
  expect(node([main, "--prot"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("Did you mean --port?"),
  });
});

import { node, printed, script } from "../support/sandbox.js";

test("onError: exit prints, and ends the process with 2, or 0 for help", () => {
  const main = script(`import { FlagSet } from "cmdrule";
    const fs = new FlagSet(undefined, { onError: "exit" });
    const n = fs.int("n", 0, "A number.", { env: "N" });
    fs.parse();
    console.log(n.value, n.source);`);
  const help = "Usage: main [options]\n  -n=<n>   A number. (env: N)\n";
  expect(node([main], { env: { N: "3" } })).toEqual(printed("3 env\n"));
  expect(node([main, "-h"])).toEqual(printed(help));
  expect(node([main, "-n"])).toEqual({ exitCode: 2, stdout: "", stderr: `main: -n needs a value\n${help}` });
});

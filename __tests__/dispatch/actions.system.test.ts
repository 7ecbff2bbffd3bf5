import { node, printed, script } from "../support/sandbox.js";

describe("in a FlagSet alone", () => {
  test("onError: exit prints it, and ends the process", () => {
    const main = script(`import { FlagSet } from "cmdrule";
      const fs = new FlagSet("x", { onError: "exit", usageExitCode: 64 });
      fs.action("text", "", () => "1.0"); fs.action("own", "", () => console.log("own")); fs.action("fail", "", () => 3);
      fs.parse(); console.log("went on");`);
    expect([node([main, "-text"]), node([main, "-own"])]).toEqual([printed("1.0\n"), printed("own\n")]);
    expect([node([main, "-fail"]).exitCode, node([main, "-x"]).exitCode]).toEqual([3, 64]);
  });
});

import { join } from "node:path";
import { PROGRAMS } from "../support/runtimes.js";
import { describeWith, exec, folder, printed } from "../support/sandbox.js";

const SOURCE = `
import { Application } from "cmdrule";
class Go {
  Flags(fs) {
    this.rate = fs.number("rate", 0, "");
    this.host = fs.string("db.host", "none", "");
  }
  run(...words) {
    return [this.rate.value, this.host.value, ...words].join(" ");
  }
}
await new Application("p", "1").rule(Go, "go").rule(Go, "open", "[<file>]").run();`;

describeWith("powershell")("in PowerShell", () => {
  const cwd = folder({ "main.js": SOURCE });
  const env = { HOME: cwd, POWERSHELL_TELEMETRY_OPTOUT: "1", POWERSHELL_UPDATECHECK: "Off" };
  const type = (line) =>
    exec(
      join(PROGRAMS, "powershell/bin/pwsh"),
      ["-NoProfile", "-Command", `node main.js ${line}; exit $LASTEXITCODE`],
      {
        cwd,
        env,
      },
    );

  test.each([
    ["go -rate=2.5", "--rate"],
    ["go -db.host=h", "--db.host"],
  ])("%s is split, and the error gives the remedy", (line, remedy) => {
    expect(type(line)).toEqual({ exitCode: 2, stdout: "", stderr: expect.stringContaining(`or write ${remedy}\n`) });
  });

  test.each(["go '-rate=2.5' '-db.host=h'", "go --rate=2.5 --db.host=h"])("%s arrives whole", (line) => {
    expect(type(line)).toEqual(printed("2.5 h\n"));
  });

  test("a command with room for an argument takes the piece, as the manual warns", () => {
    expect(type("open -rate=2.5")).toEqual(printed("2 none .5\n"));
  });
});

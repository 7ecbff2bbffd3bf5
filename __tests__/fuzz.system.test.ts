// Seeded, so that a failure repeats. `FUZZ_RUNS=100000 FUZZ_SEED=7 npm test -- fuzz` searches further.
import { UsageError } from "cmdrule";
import fc from "fast-check";
import { echo, newApp } from "./support/programs.js";
import { exec } from "./support/sandbox.js";

const madeOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));

describe("lines", () => {
  const app = newApp().rule(echo(), "go", "[<word>...]");
  const split = (line: string) => app.parse(`go -- ${line}`).then(({ args }) => args);

  test("a line splits as sh splits it, or is a UsageError where sh fails", async () => {
    for (const line of fc.sample(madeOf("'", '"', "\\", " ", "a", "\t", "é"), 200)) {
      const shell = exec("sh", ["-c", `printf '%s\\0' ${line}.`]);
      const expected = shell.exitCode ? expect.any(UsageError) : shell.stdout.split("\0").slice(0, -1);
      expect([line, await split(`${line}.`).catch((error) => error)]).toEqual([line, expected]);
    }
  });
});

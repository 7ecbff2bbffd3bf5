// A program's own errors, a plugin of its own, and a test that compares the whole result of invoke.
import { Application, CommandError, UsageError, type Input, type InvokeResult, type Plugin } from "cmdrule";
import { config, jsonOutput } from "cmdrule/plugins";

class NotFound extends CommandError {
  code = 404;
  hint = 7;
  details = new Map([["token", "hidden"]]);
}

class Mistake extends UsageError {
  line = "first";
  suggestions = 0;
}

const supplied: string[] = [];
const shouting: Plugin = {
  name: "shouting",
  prepare(fs) {
    const shout = fs.bool("shout", false, "");
    return {
      supply: (flags: readonly Input[]) => void supplied.push(...flags.map(({ name }) => name)),
      formatResult: (result) => (shout.value ? String(result).toUpperCase() : undefined),
    };
  },
};

const app = new Application("embedded", "1", { envPrefix: "E" })
  .rule(class { run() { return "hello"; } }, "greet")
  .rule(class { run() { throw new NotFound("gone", { exitCode: 4 }); } }, "find")
  .rule(class { run() { throw new Mistake("wrong"); } }, "err")
  .plugin(jsonOutput())
  .plugin(config())
  .plugin(shouting);

for (const line of ["greet", "greet -shout", "find", "find -json", "err -json"]) {
  const outcome = await app.invoke(line, { env: { E_SHOUT: "true", E_JSON: "true" } });
  console.log(Object.keys(outcome).join(), JSON.stringify([outcome.exitCode, outcome.stdout, outcome.stderr]));
}

const fake: InvokeResult = { exitCode: 0, stdout: "", stderr: "", result: undefined, error: undefined };
console.log(supplied, fake.exitCode);

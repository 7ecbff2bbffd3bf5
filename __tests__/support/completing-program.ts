const CANDIDATES = [
  "my file.txt",
  "db:migrate",
  "a=b",
  "it's",
  "$(touch x)",
  'say"hi"',
  "back\\slash",
  "wow!",
  "glob*",
  "日本 語",
  "user@host",
];

/** A program whose values are awkward to quote. It logs its arguments when it runs. */
export const PROGRAM = `#!/usr/bin/env node
  import { Application, Arg, types } from "cmdrule";
  import { completion } from "cmdrule/plugins";
  import { appendFileSync } from "node:fs";
  const named = { name: "name", parse: String, complete: async () => ${JSON.stringify(CANDIDATES)} };
  const broken = { name: "name", parse: String, complete() { throw new Error("boom"); } };
  class Root { Flags(fs) { fs.string("profile", "", "Settings."); } }
  class Open {
    static description = "Open a thing.";
    Flags(fs) {
      fs.flag(named, "name", "", "A name.");
      fs.flag(types.path, "file", undefined, "A file.");
      fs.flag(broken, "broken", "", "Fails.");
      fs.string("text", "", "Any text.");
      fs.int("count", 0, "A number.");
    }
    run() { appendFileSync("argv.jsonl", JSON.stringify(process.argv.slice(2)) + "\\n"); }
  }
  await new Application("my-app", "1").root(Root).plugin(completion())
    .rule(Open, "open", "[<name>]", { params: [Arg(named)] }).rule(Open, "view", "[<file>]").rule(Open, "order", "[<name>]", { summary: "Order: a thing." }).run();`;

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
  if (process.env.NOISY) process.stdout.write("files\\nspace\\n+noise");
  const pods = { name: "pod", parse: String, complete() {
    console.log("pods/logged");
    setInterval(() => console.log("pods/late"), 1);
    return [{ value: "pods/", unfinished: true }];
  } };
  const sizes = { name: "size", parse: String, ordered: true, complete: () => ["s9", "s10", "s2"] };
  class Root { Flags(fs) { fs.string("profile", "", "Settings."); } }
  class Open {
    static description = "Open a thing.";
    Flags(fs) {
      fs.flag(named, "name", "", "A name.");
      fs.flag(types.path, "file", undefined, "A file.");
      fs.flag(broken, "broken", "", "Fails.");
      fs.flag(pods, "pod", "", "");
      fs.flag(types.list(sizes), "size", [], "");
      fs.string("text", "", "Any text.");
      fs.int("count", 0, "A number.");
    }
    run() { appendFileSync("argv.jsonl", JSON.stringify(process.argv.slice(2)) + "\\n"); }
  }
  await new Application("my-app", "1").root(Root).plugin(completion())
    .rule(Open, "open", "[<name>]", { params: [Arg(named)] }).rule(Open, "view", "[<file>]").rule(Open, "order", "[<name>]", { summary: "Order: a thing." }).run();`;

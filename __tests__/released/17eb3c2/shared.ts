// Objects that outlive a run, and a test that fakes cmdrule's interfaces.
import { Application, Command, Flag, runCommand, type FlagSet, type PluginHost, type ValueType } from "cmdrule";
import { fromFunctions } from "cmdrule/functions";
import { docs } from "cmdrule/plugins";

const settings = { level: "info" };

class Root {
  @Flag("") region = "eu";

  Flags(fs: FlagSet) {
    fs.bind(settings, "level", "");
  }
}

class Show extends Command {
  run() {
    return `${this.context.parent(Root).region} ${settings.level}`;
  }
}

class Twice extends Command {
  async run() {
    return `${String(await runCommand(this.context, "show -region us"))}, then ${this.context.parent(Root).region}`;
  }
}

const instances = new Map<unknown, object>();
const create = (Class: new () => object) => instances.get(Class) ?? instances.set(Class, new Class()).get(Class)!;

for (const options of [{}, { create }]) {
  const app = new Application("shared", "1", options).root(Root).rule(Show, "show").rule(Twice, "twice");
  for (const line of ["show -level debug -region ap", "show", "twice -region ap", "show"]) {
    console.log((await app.invoke(line)).result);
  }
}

const tasks = fromFunctions({ add: (a: string, b = "1") => Number(a) + Number(b) }, { configArguments: true });
console.log((await tasks.invoke("add 2")).stdout);

const added: string[] = [];
const fake: PluginHost = {
  name: "fake",
  version: "1",
  rule: (_command, name) => void added.push(name),
  describe: () => tasks.describe(),
  locate: async () => ({ commands: [], flags: [] }),
};
docs().install?.(fake);

const branch: ValueType<string> = { name: "branch", parse: String, complete: (_prefix, context) => [`${context?.cwd}`] };
console.log(added, await branch.complete?.("", { cwd: "/here", env: {}, lookup: () => undefined }));

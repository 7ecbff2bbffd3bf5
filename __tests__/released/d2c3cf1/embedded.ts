// What 0.2 added for tests and for plugins.
import { Application, Command, confirm, FlagSet, type Input, type Plugin, type PluginHooks } from "cmdrule";
import { prompts, renderDocs } from "cmdrule/plugins";

const heard: unknown[] = [];

const presets: Plugin = {
  name: "presets",
  check: (_program, options) => void heard.push(["check", options?.strict]),
  prepare(_fs, app): PluginHooks {
    return {
      supply(flags: readonly Input[], _context, settled) {
        heard.push(["outline", app.outline?.().commands.map(({ name, loaded }) => [name, loaded])]);
        heard.push(["settled", settled?.map(({ name }) => name)]);
        for (const flag of flags) {
          heard.push([flag.name, flag.negatable, flag.config, flag.isExcluded?.()]);
          if (flag.name === "cache") flag.toggle?.(false, { place: "the preset" });
          if (flag.name === "label") flag.blank?.({ place: "the preset" });
        }
      },
    };
  },
};

class Ship extends Command {
  Flags(fs: FlagSet) {
    fs.string("cache", "disk", "Where to cache.", { negated: "none" });
    fs.string("label", "latest", "The label.", { config: "user" });
    fs.int("port", 80, "The port.");
    fs.string("user", undefined, "Who ships.", { required: true });
  }

  async run(version: string) {
    await confirm(this.context, "Ship it?");
    return ["cache", "label", "user"].map((name) => this.context.lookup(name)?.value).concat(version);
  }
}

const app = new Application("ship", "1.0.0", { builtinCommands: false }).rule(Ship, "ship", "<version>");
app.plugin(presets).plugin(prompts());

const STEPS: Record<string, () => Promise<unknown>> = {
  async answers() {
    const { exitCode, result } = await app.invoke("ship -port 1", { answers: ["1.2", "ada", "y"] });
    return [exitCode, result, heard];
  },
  refusal: async () => (await app.invoke("ship 1.2 -user ada", { answers: ["n"] })).exitCode,
  parse: () => app.parse("ship 1.2 -user ada", { defaults: false }),
  builtin: async () => (await app.invoke("help")).exitCode,
  check: () => app.check({ strict: true }).then(() => heard),
  schema: async () => Object.keys(JSON.parse(renderDocs(await app.describe(), "config-schema")).properties),
  async alone() {
    const fs = new FlagSet("alone", { style: "gnu", looseNames: true, onError: "return" });
    const dryRun = fs.bool("dry-run", false, "Change nothing.");
    fs.action("list", "List the names.", () => "a b");
    fs.parse(["--dryRun", "a", "--", "-b"]);
    return [dryRun.value, fs.args, fs.dashAt, fs.parse(["--list"])?.message];
  },
};

console.log(JSON.stringify(await STEPS[process.argv[2]!]!()));

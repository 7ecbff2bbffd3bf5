import { Arg, Flag, Rule, types, type CompletionContext, type ValueType } from "cmdrule";

const target: ValueType<string> = {
  name: "target",
  parse: String,
  complete: async (_prefix, context: CompletionContext) => [`${String(await context.resolve("host"))}-${context.args.length}`],
};

@Rule("[<target>]", { configArguments: true })
export default class Migrate {
  @Flag("Change nothing.") dryRun = false;
  @Flag("Only these.") tag: string[] = [];
  @Flag("The report.", { short: "o" }) output = "";
  @Flag("How long to wait.", { type: types.duration }) wait = 0;
  @Flag("The first id.") id = 0n;
  @Flag("More data.", { type: types.json }) data: unknown = null;

  run(@Arg(target) to = "latest") {
    return { to, ...this };
  }
}

import { Arg, Command, Flag, Rule, types, type FlagSet } from "cmdrule";
import { z } from "zod";
import Root from "../index.js";

@Rule("[<from>] <to>", {
  aliases: ["m"],
  effect: "write",
  output: z.object({ profile: z.string(), range: z.string(), dryRun: z.boolean(), tags: z.array(z.string()) }),
})
export default class Migrate extends Command {
  static description = "Apply migrations.";

  @Flag("Change nothing.", { short: "n" }) dryRun = false;
  @Flag("Skip the checks.") force = false;
  @Flag("Only these.", { type: types.list(types.string, { separator: ",", trim: true }), greedyAfterEquals: true })
  tag: string[] = [];

  Flags(fs: FlagSet) {
    fs.exclusive("dry-run", "force");
  }

  run(@Arg() from: string | undefined, @Arg() to: string) {
    const { profile } = this.context.parent(Root);
    return { profile, range: `${from ?? "now"}..${to}`, dryRun: this.dryRun, tags: this.tag };
  }
}

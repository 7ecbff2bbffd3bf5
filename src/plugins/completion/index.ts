import { Arg, Command, Rest, types, type Plugin } from "../../index.js";
import type { OwnRuleOptions } from "../own-rule.js";
import type { Shell } from "./shells.js";

/** Adds `completion <bash|zsh|fish>`, which prints a script that asks the program for completions. */
export function completion({ rule }: OwnRuleOptions = {}): Plugin {
  return {
    name: "completion",
    install(app) {
      class CompletionCommand {
        static description = "Print the script that completes this program in a shell.";

        async run(name: Shell): Promise<string> {
          return (await import("./scripts.js")).SCRIPTS[name](app.name);
        }
      }

      /** What the scripts call. The last word is still as typed; `replaced` is the part of it that bash will replace. */
      class CompleteCommand extends Command {
        async run(caller: string, replaced: string, words: string[]): Promise<void> {
          const { complete } = await import("./complete.js");
          const lines = await complete(caller, replaced, words, app, this.context);
          if (lines.length) this.context.log(lines.join("\n"));
        }
      }

      const params = [Arg(types.choice("bash", "zsh", "fish"))];
      app.rule(CompletionCommand, rule?.name ?? "completion", "<bash|zsh|fish>", {
        standalone: true,
        hidden: rule?.hidden,
        params,
      });
      app.rule(CompleteCommand, "__complete", "<shell> <replaced> <word>...", {
        standalone: true,
        hidden: true,
        params: [Arg(), Arg(), Rest()],
      });
    },
  };
}

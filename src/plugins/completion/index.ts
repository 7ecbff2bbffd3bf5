import { Arg, Command, FlagSet, Rest, types, type Plugin } from "../../index.js";
import type { OwnRuleOptions } from "../shared/own-rule.js";
import { SHELLS } from "./names.js";
import type { Shell } from "./shells.js";

/**
 * Adds `completion <shell>`, which prints or installs a script that asks the program for completions.
 *
 * @example
 * await new Application("tool", "1.0.0").plugin(completion()).run(["completion", "fish"]);
 */
export function completion({ rule }: OwnRuleOptions = {}): Plugin {
  return {
    name: "completion",
    install(app) {
      class CompletionCommand extends Command {
        static description = "Print the script that completes this program in a shell.";
        install = false;

        Flags(fs: FlagSet): void {
          fs.bind(this, "install", "Write the script where the shell finds it.");
        }

        async run(shell: Shell): Promise<string> {
          const script = (await import("./scripts.js")).SCRIPTS[shell](app.name);
          return this.install ? (await import("./install.js")).install(shell, app.name, script, this.context) : script;
        }
      }

      /** What the scripts call. The last word is still as typed; `replaced` is the part of it that bash will replace. */
      class CompleteCommand extends Command {
        async run(caller: string, replaced: string, words: string[]): Promise<void> {
          const { complete, reply } = await import("./complete.js");
          await reply(() => complete(caller, replaced, words, app, this.context), this.context);
        }
      }

      const params = [Arg(types.choice(...SHELLS))];
      app.rule(CompletionCommand, rule?.name ?? "completion", "<shell>", {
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

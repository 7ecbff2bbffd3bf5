import { Arg, Command, Rest, types, type Plugin } from "../../index.js";
import type { Shell } from "./shells.js";

const shell = types.choice("bash", "zsh", "fish");

/** Adds `completion <bash|zsh|fish>`, which prints a script that asks the program for completions. */
export function completion(): Plugin {
  return {
    name: "completion",
    install(app) {
      class CompletionCommand {
        static description = "Print the script that completes this program in a shell.";

        async run(name: Shell): Promise<string> {
          return (await import("./shells.js")).SHELLS[name].script(app.name);
        }
      }

      /** What the scripts call. The last word is still as typed; `replaced` is the part of it that bash will replace. */
      class CompleteCommand extends Command {
        async run(name: Shell, replaced: string, words: string[]): Promise<void> {
          const { complete } = await import("./complete.js");
          this.context.stdout.write(await complete(name, replaced, words, app, this.context));
        }
      }

      app.rule(CompletionCommand, "completion", "<bash|zsh|fish>", { standalone: true, params: [Arg(shell)] });
      app.rule(CompleteCommand, "__complete", "<shell> <replaced> <word>...", {
        standalone: true,
        hidden: true,
        params: [Arg(shell), Arg(), Rest()],
      });
    },
  };
}

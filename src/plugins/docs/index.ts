import { Command, types, type Flag, type FlagSet, type Plugin } from "../../index.js";
import type { OwnRuleOptions } from "../shared/own-rule.js";
import type { DocsOptions } from "./render.js";
import type { DocsRequest } from "./write.js";

/** Adds `docs`, which writes the program's reference as Markdown, a man page, JSON or an Agent Skill. */
export function docs(options?: DocsOptions & OwnRuleOptions): Plugin {
  return {
    name: "docs",
    install(app) {
      class DocsCommand extends Command {
        static description = "Write this program's reference, or print that of one command.";
        format!: Flag<DocsRequest["format"]>;
        out!: Flag<string | undefined>;
        check!: Flag<boolean>;

        Flags(fs: FlagSet): void {
          this.format = fs.flag(
            types.choice("md", "man", "json", "config-schema", "skill"),
            "format",
            "md",
            "The format.",
          );
          this.out = fs.flag(types.path, "out", undefined, "The file, by default in docs/; - prints.");
          this.check = fs.bool("check", false, "Write nothing, and exit 1 if the file is stale.");
        }

        async run(words: string[]): Promise<void> {
          const request = { format: this.format.value, out: this.out.value, check: this.check.value, words };
          await (await import("./write.js")).writeDocs(request, app, this.context, options);
        }
      }

      app.rule(DocsCommand, options?.rule?.name ?? "docs", "[<command>...]", {
        standalone: true,
        hidden: options?.rule?.hidden,
      });
    },
  };
}

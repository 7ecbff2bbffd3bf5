import { Command, CommandError, types, UsageError, type Flag, type FlagSet, type Plugin } from "../../index.js";
import { printable } from "../../text/escape.js";
import type { OwnRuleOptions } from "../own-rule.js";
import { isCurrent, replaceFile } from "../file.js";
import { renderDocs, type DocsOptions } from "./render.js";

/** Adds `docs`, which writes the program's reference as Markdown, a man page or JSON. */
export function docs(options?: DocsOptions & OwnRuleOptions): Plugin {
  return {
    name: "docs",
    install(app) {
      const defaultFiles = {
        md: "docs/CLI.md",
        man: `docs/${app.name}.1`,
        json: "docs/CLI.json",
        "config-schema": "docs/config.schema.json",
      };

      class DocsCommand extends Command {
        static description = "Write this program's reference.";
        format!: Flag<keyof typeof defaultFiles>;
        out!: Flag<string | undefined>;
        check!: Flag<boolean>;

        Flags(fs: FlagSet): void {
          this.format = fs.flag(types.choice("md", "man", "json", "config-schema"), "format", "md", "The format.");
          this.out = fs.flag(types.path, "out", undefined, "The file, by default in docs/; - prints.");
          this.check = fs.bool("check", false, "Write nothing, and exit 1 if the file is stale.");
        }

        async run(): Promise<void> {
          const { context } = this;
          const text = renderDocs(await app.describe(context), this.format.value, options);
          const file = this.out.value ?? types.path.parse(defaultFiles[this.format.value], context);
          if (file === "-" && this.check.value)
            throw new UsageError("only a file can be checked, not -", { code: "conflict" });
          if (this.check.value) {
            if (!isCurrent(file, text))
              throw new CommandError(`${printable(file, Infinity)} is stale or missing; write it again`);
          } else if (file === "-") {
            context.stdout.write(text);
          } else {
            replaceFile(file, text);
            context.stderr.write(`Wrote ${printable(file, Infinity)}\n`);
          }
        }
      }

      app.rule(DocsCommand, options?.rule?.name ?? "docs", "", { standalone: true, hidden: options?.rule?.hidden });
    },
  };
}

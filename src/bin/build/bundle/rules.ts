import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { modulesIn } from "../../../commands/folder.js";
import { classIn } from "../../../commands/lazy.js";
import { ownRuleOf, type OwnRule } from "../../../commands/rule.js";
import { CommandTree, ruleOfClass, summaryOf } from "../../../commands/tree.js";
import { messageOf } from "../../../errors.js";
import { CommandError, type CommandClass } from "../../../index.js";
import { entriesCode, withModules } from "../../project/import.js";
import { ParsedModule } from "../../project/parsed-module.js";
import type { Project } from "../../project/project.js";
import type { Tools } from "../../project/tools.js";
import { hasLiteralRule, LISTING_OPTIONS } from "./literal-rule.js";

/** The code that stands for a folder in a built program: lazy rules that know their names and summaries. */
export async function builtFolder(folder: string, importer: string, project: Project, tools: Tools): Promise<string> {
  const modules = modulesIn(folder).map((entry) => ({ ...entry, shown: relative(project.root, entry.file) }));
  if (!modules.length) return entriesCode([]);
  return withModules(
    modules.map(({ file }) => file),
    project,
    tools,
    async (load) => {
      // Registering them now finds a name that is used twice, which would otherwise stop the built program at its start.
      const tree = new CommandTree({});
      const entries = [];
      for (const entry of modules) {
        try {
          const Class = classIn(await load(entry.file));
          tree.addSelfRuled(Class, entry.name);
          entries.push({ ...entry, rule: knownRuleOf(Class, entry.file, tools) });
        } catch (cause) {
          throw new CommandError(`${entry.shown}: ${messageOf(cause)}`, { cause });
        }
      }
      return entriesCode(entries, importer);
    },
  );
}

/** What routing and lists need, if the source has it as literals. Otherwise the module is read at run time. */
function knownRuleOf(Class: CommandClass, file: string, { parse }: Tools): OwnRule | undefined {
  const { usage, options } = ruleOfClass(Class);
  const loaded = { hasRule: !!ownRuleOf(Class), needsDescription: !("summary" in options) && "description" in Class };
  if (!hasLiteralRule(new ParsedModule(parse(readFileSync(file, "utf8"), file)), loaded)) return undefined;
  const listed = Object.entries(options).filter(([name]) => LISTING_OPTIONS.includes(name));
  return { usage, options: { ...Object.fromEntries(listed), summary: summaryOf(Class) } };
}

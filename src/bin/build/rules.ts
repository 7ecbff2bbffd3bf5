import { relative } from "node:path";
import { modulesIn } from "../../commands/folder.js";
import { classIn } from "../../commands/lazy.js";
import type { OwnRule } from "../../commands/rule.js";
import { CommandTree, ruleOfClass, summaryOf } from "../../commands/tree.js";
import { messageOf } from "../../errors.js";
import { CommandError, type CommandClass } from "../../index.js";
import { entriesCode, withModules } from "../project/import.js";
import type { Project } from "../project/project.js";
import type { Tools } from "../project/tools.js";

/** The code that stands for a folder in a built program: lazy rules that know their names and summaries. */
export async function builtFolder(folder: string, project: Project, tools: Tools): Promise<string> {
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
          entries.push({ ...entry, rule: knownRuleOf(Class) });
        } catch (cause) {
          throw new CommandError(`${entry.shown}: ${messageOf(cause)}`, { cause });
        }
      }
      return entriesCode(entries);
    },
  );
}

/** What routing and lists need. The options that hold code arrive with the class. */
function knownRuleOf(Class: CommandClass): OwnRule {
  const { usage, options } = ruleOfClass(Class);
  const plain = Object.entries(options).filter(
    ([name, value]) => name === "aliases" || ["string", "boolean"].includes(typeof value),
  );
  return { usage, options: { ...Object.fromEntries(plain), summary: summaryOf(Class) } };
}

import type { CommandDescription, ProgramDescription } from "../../index.js";
import { flatten } from "../../plugins/input-schema.js";
import { quote } from "../../text/escape.js";
import { compareArguments, takesArguments } from "./arguments.js";
import { compareFlags, type Pair } from "./flags.js";
import { Report, type Changes } from "./report.js";
import { Scope } from "./scope.js";

/** Every difference between two programs' command lines. */
export function comparePrograms(old: ProgramDescription, next: ProgramDescription): Changes {
  const report = new Report({ breaking: [], compatible: [] }, !!old.format && !!next.format, old.name);
  report.changed(true, "the style", old.style, next.style);
  if (report.isComplete) {
    // Both give a meaning to flags that were unknown, which matters only where those were accepted.
    const commands = flatten(old).map(({ command }) => command);
    const keepsUnknown = commands.some((command) => command.keepUnknown);
    const hasDefault = commands.some((command) => command.default);
    report.toggled("reading flags before their command", old.earlyFlags, next.earlyFlags, {
      on: keepsUnknown || hasDefault,
      off: true,
    });
    report.toggled("reading names loosely", old.looseNames, next.looseNames, { on: keepsUnknown, off: true });
    report.changed(true, "the exit code of a usage error", old.usageExitCode, next.usageExitCode);
  }
  compareCommands({ old, next }, { old: new Scope(old, old), next: new Scope(next, next) }, undefined, report);
  return report.changes;
}

function compareCommands(
  { old, next }: Pair<CommandDescription>,
  scopes: Pair<Scope>,
  above: Pair<Scope> | undefined,
  report: Report,
): void {
  report.changed(true, "its kind", old.kind, next.kind);
  report.reworded(old, next, ["summary", "description", "examples"]);
  compareArguments(old, next, report);
  if (old.kind !== "topic") compareFlags(scopes, above, report);

  const heirOf = ({ name }: CommandDescription): CommandDescription | undefined => childNamed(next, name);
  const [oldDefault, nextDefault] = [old, next].map(({ commands }) => commands.find((command) => command.default));
  if ((oldDefault && heirOf(oldDefault)) !== nextDefault)
    report.changed(true, "its default command", oldDefault?.name, nextDefault?.name);

  for (const child of old.commands) {
    const heir = heirOf(child);
    const below = report.below(child.name);
    if (!heir) {
      below.add(true, `the ${child.kind} is gone`);
      continue;
    }
    if (heir.name !== child.name) below.add(false, `it is renamed ${quote(heir.name)}`);
    for (const alias of child.aliases)
      if (childNamed(next, alias) !== heir) below.add(true, `the alias ${quote(alias)} is gone`);
    compareCommands(
      { old: child, next: heir },
      { old: scopes.old.below(child), next: scopes.next.below(heir) },
      scopes,
      below,
    );
  }
  reportNewNames({ old, next }, scopes.old, report);
}

/** A new name takes a word that may have been an argument, a greedy flag's value, or the name of the default's child. */
function reportNewNames({ old, next }: Pair<CommandDescription>, scope: Scope, report: Report): void {
  const wasOpen = takesArguments(old) || scope.flags.some(({ greedy }) => greedy);
  for (const child of next.commands) {
    const names = [child.name, ...child.aliases];
    const isNew = !names.some((name) => childNamed(old, name));
    for (const name of names.filter((one) => !childNamed(old, one))) {
      const breaks = wasOpen || isBelowDefault(old, name);
      const what = isNew && name === child.name ? `the ${child.kind}` : `the name ${quote(name)}`;
      report.below(child.name).add(breaks, `${what} is new${breaks ? ", where an argument could stand" : ""}`);
    }
  }
}

function isBelowDefault({ commands }: CommandDescription, name: string): boolean {
  const fallback = commands.find((command) => command.default);
  return !!fallback && (!!childNamed(fallback, name) || isBelowDefault(fallback, name));
}

function childNamed({ commands }: CommandDescription, word: string): CommandDescription | undefined {
  return commands.find(({ name, aliases }) => name === word || aliases.includes(word));
}

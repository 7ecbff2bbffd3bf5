import { isOnlyAlias, spellPath } from "../../commands/description.js";
import type { CommandDescription, ProgramDescription } from "../../index.js";
import { flatten, Scope } from "../../plugins/shared/scope.js";
import { quote } from "../../text/escape.js";
import { compareArguments, takesArguments } from "./arguments.js";
import { compareFlags } from "./flags.js";
import { compareOutput } from "./output.js";
import { Report, type Changes } from "./report.js";
import { childNamed, defaultOf, targetOf, type Pair } from "./vocabulary.js";

/** Every difference between two programs' command lines. */
export function comparePrograms(old: ProgramDescription, next: ProgramDescription): Changes {
  const report = new Report({ breaking: [], compatible: [] }, !!old.format && !!next.format, old.name);
  report.changed(true, "the style", old.style, next.style);
  if (report.isComplete) {
    report.changed(
      !!old.separator || flatten(old).some(({ command }) => command.commands.length > 0 && takesArguments(command)),
      "the separator",
      old.separator,
      next.separator,
    );
    // Both give a meaning to flags that were unknown, which matters only where those were accepted.
    const commands = flatten(old).map(({ command }) => command);
    const keptUnknown = commands.some((command) => command.keepUnknown);
    const hasDefault = commands.some((command) => command.default);
    report.toggled("reading flags before their command", old.earlyFlags, next.earlyFlags, {
      on: keptUnknown || hasDefault,
      off: true,
    });
    report.toggled("reading names loosely", old.looseNames, next.looseNames, { on: keptUnknown, off: true });
    report.changed(true, "the exit code of a usage error", old.usageExitCode, next.usageExitCode);
  }
  compareCommands({ old: new Scope(old), next: new Scope(next) }, undefined, report);
  return report.changes;
}

function compareCommands(scopes: Pair<Scope>, above: Pair<Scope> | undefined, report: Report): void {
  const [old, next] = [scopes.old.command, scopes.next.command];
  report.changed(
    !!old.aliasOf || old.kind === "command",
    "what it stands for",
    old.aliasOf?.target,
    next.aliasOf?.target,
  );
  if (old.aliasOf && next.aliasOf) report.reworded(old.aliasOf, next.aliasOf, []);
  report.changed(true, "its kind", old.kind, next.kind);
  report.reworded(old, next, ["summary", "description", "examples"]);
  compareArguments(old, next, report);
  compareOutput(old, next, report);
  if (old.kind === "command" && old.standalone !== undefined && next.standalone !== undefined) {
    // Once it is not, it gets the variables and files that were meant for other commands, and its flags are checked.
    const { constraints, flags } = scopes.next;
    const isAffected =
      constraints.length > 0 || flags.some(({ required, env, name }) => required || env || name === "config");
    const state = "standalone, which reads no variables or config files";
    report.toggled(state, old.standalone, next.standalone, {
      on: true,
      off: isAffected || next.args.some(({ env }) => env),
    });
  }
  if (old.kind !== "topic") compareFlags(scopes, above, report);

  const successorOf = ({ name }: CommandDescription): CommandDescription | undefined => childNamed(next, name);
  const [oldDefault, nextDefault] = [old, next].map(defaultOf);
  if ((oldDefault && successorOf(oldDefault)) !== nextDefault)
    report.changed(true, "its default command", oldDefault?.name, nextDefault?.name);

  const [oldFallback, nextFallback] = [old, next].map(({ commands }) => commands.find((command) => command.fallback));
  // A new fallback also takes the words that named a subcommand of the default.
  const hadOtherWords = takesArguments(old) || !!oldDefault?.commands.length;
  if ((oldFallback && successorOf(oldFallback)) !== nextFallback)
    report.changed(hadOtherWords, "its fallback", oldFallback?.name, nextFallback?.name);

  for (const child of old.commands) {
    const successor = successorOf(child);
    const below = report.below(child.name);
    if (!successor) {
      below.add(true, `the ${nounOf(child)} is gone`);
      continue;
    }
    const moved = child.kind === "command" && !child.commands.length && targetOf(scopes.next, successor);
    for (const alias of child.aliases) {
      const named = childNamed(next, alias);
      const meaning = (named && targetOf(scopes.next, named)?.command) ?? named;
      if (named !== successor && meaning !== (moved ? moved.command : successor))
        below.add(true, `the alias ${quote(alias)} is gone`);
    }
    if (moved) {
      below.add(false, `it is now an alias of ${quote(spellPath(moved.command))}`);
      compareCommands({ old: scopes.old.below(child), next: moved }, scopes, below);
      continue;
    }
    if (successor.name !== child.name) below.add(false, `it is renamed ${quote(successor.name)}`);
    compareCommands({ old: scopes.old.below(child), next: scopes.next.below(successor) }, scopes, below);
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
      const what = isNew && name === child.name ? `the ${nounOf(child)}` : `the name ${quote(name)}`;
      report.below(child.name).add(breaks, `${what} is new${breaks ? ", where an argument could stand" : ""}`);
    }
  }
}

function nounOf(command: CommandDescription): string {
  return isOnlyAlias(command) ? "alias" : command.kind;
}

function isBelowDefault(command: CommandDescription, name: string): boolean {
  const defaultCommand = defaultOf(command);
  return !!defaultCommand && (!!childNamed(defaultCommand, name) || isBelowDefault(defaultCommand, name));
}

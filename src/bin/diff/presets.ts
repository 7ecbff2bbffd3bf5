// The flags that aliases give to commands.
import { spellPath } from "../../commands/description.js";
import { isNegatable } from "../../flags/description.js";
import type { Vocabulary } from "../../flags/grammar/grammar.js";
import { Tokenizer } from "../../flags/grammar/tokenizer.js";
import type { CommandDescription, FlagDescription, ProgramDescription } from "../../index.js";
import { flatten, Scope } from "../../plugins/shared/scope.js";
import { splitLine } from "../../text/line.js";
import { childNamed, defaultOf } from "./vocabulary.js";

const PRESETS = new WeakMap<ProgramDescription, Map<CommandDescription, Map<string, string>>>();

/** The name of each flag that an alias gives to this command or to one below it, with that alias's name. */
export function presetsBelow({ program, command }: Scope): ReadonlyMap<string, string> {
  if (!PRESETS.has(program)) PRESETS.set(program, presetsOf(program));
  return PRESETS.get(program)?.get(command) ?? new Map();
}

function presetsOf(program: ProgramDescription): Map<CommandDescription, Map<string, string>> {
  const presets = new Map<CommandDescription, Map<string, string>>();
  for (const { command: alias } of flatten(program)) {
    if (!alias.aliasOf) continue;
    const words = splitLine(alias.aliasOf.target);
    const target = scopeOf(words, program, new Set([alias]));
    const { tokens } = new Tokenizer<FlagDescription>(words).readRest(vocabularyOf(target), {});
    for (let scope: Scope | undefined = target; scope; scope = scope.parent) {
      const own = presets.get(scope.command) ?? new Map<string, string>();
      for (const token of tokens) if (token.kind === "flag") own.set(token.flag.name, spellPath(alias));
      presets.set(scope.command, own);
    }
  }
  return presets;
}

/** The command that some words lead to, through other aliases and defaults. */
function scopeOf(words: readonly string[], program: ProgramDescription, followed: Set<CommandDescription>): Scope {
  let scope = new Scope(program);
  for (const word of words.flatMap((one) => (program.separator ? one.split(program.separator) : one))) {
    const child = childNamed(scope.command, word);
    if (child) scope = scope.below(child);
  }
  const { command } = scope;
  if (command.aliasOf && !followed.has(command))
    return scopeOf(splitLine(command.aliasOf.target), program, followed.add(command));
  for (let child; (child = defaultOf(scope.command));) scope = scope.below(child);
  return scope;
}

function vocabularyOf(scope: Scope): Vocabulary<FlagDescription> {
  const needsValue = ({ value }: FlagDescription): boolean => value === "required";
  return {
    style: scope.program.style,
    find: (name) => scope.find(name),
    negatable: isNegatable,
    takesRest: needsValue,
    takesNext: needsValue,
  };
}

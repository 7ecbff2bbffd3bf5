// How the words of a line would be read at one described command.
import { spell } from "../../flags/style.js";
import type { CommandDescription, FlagDescription } from "../../index.js";
import { Scope } from "../../plugins/shared/scope.js";
import { wordsOf } from "../../text/words.js";

/** One thing as each description has it. */
export interface Pair<T> {
  readonly old: T;
  readonly next: T;
}

/** A command's subcommands by each of their names, and its default. A program may have thousands side by side. */
interface Children {
  readonly byName: Map<string, CommandDescription>;
  readonly default: CommandDescription | undefined;
}

const CHILDREN = new WeakMap<CommandDescription, Children>();

/** Whether a flag that is unknown here would be kept as an argument. */
export function keepsUnknown({ command, program, parent }: Scope): boolean {
  // With `earlyFlags`, a command's flag may stand where its parent would have kept it.
  return !!command.keepUnknown || (!!program.earlyFlags && !!parent && keepsUnknown(parent));
}

/** The flag that a name means when it is typed in full. In GNU style, a letter is no such name. */
export function flagNamed(scope: Scope, name: string): FlagDescription | undefined {
  const flag = scope.find(name);
  const isLetter = flag?.short === name && ![flag.name, ...flag.aliases].includes(name);
  return isLetter && scope.program.style === "gnu" ? undefined : flag;
}

/** Whether a name, as it would be typed, is a bundle of known letters here. Only Go's style can confuse the two. */
export function readsAsBundle(scope: Scope, name: string): boolean {
  const flags = Array.from(name, (letter) => scope.find(letter));
  return (
    scope.program.style === "go" &&
    flags.every((flag, index) => flag && (flag.value !== "required" || index === flags.length - 1))
  );
}

/** A flag's name as it is typed. */
export function spellIn({ program }: Scope, name: string): string {
  return spell(name, program.style);
}

/** The command that an alias names, if its target is a name and nothing more. */
export function targetOf({ program }: Scope, { aliasOf, separator = " " }: CommandDescription): Scope | undefined {
  if (!aliasOf) return undefined;
  let scope = new Scope(program);
  for (const word of wordsOf(aliasOf.target.replaceAll(separator, " "))) {
    const command = childNamed(scope.command, word);
    if (!command) return undefined;
    scope = scope.below(command);
  }
  return scope;
}

/** The subcommand that a word names. */
export function childNamed(command: CommandDescription, word: string): CommandDescription | undefined {
  return childrenOf(command).byName.get(word);
}

/** The subcommand that runs when none is named. */
export function defaultOf(command: CommandDescription): CommandDescription | undefined {
  return childrenOf(command).default;
}

function childrenOf(command: CommandDescription): Children {
  const { commands } = command;
  const children = CHILDREN.get(command) ?? {
    byName: new Map(commands.flatMap((child) => [...child.aliases, child.name].map((name) => [name, child] as const))),
    default: commands.find((child) => child.default),
  };
  CHILDREN.set(command, children);
  return children;
}

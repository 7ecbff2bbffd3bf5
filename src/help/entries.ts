// How one command or argument is put into words.
import { isOnlyAlias, spellPath, type ArgumentDescription, type CommandDescription } from "../commands/description.js";
import { deprecatedNote, valuesNote, withNotes, type Row } from "../flags/describing/rows.js";
import { callOf } from "./usage-line.js";

/** The row of a command in its parent's page. */
export function commandRow(command: CommandDescription): Row {
  const { name, summary, aliases, deprecated, group, separator, aliasOf } = command;
  const also = aliases.length > 0 && `${aliases.length > 1 ? "aliases" : "alias"}: ${aliases.join(", ")}`;
  const isAlias = isOnlyAlias(command);
  const text = withNotes(summary, [
    command.default && "default",
    command.fallback && "fallback",
    also,
    !isAlias && aliasOf && !aliasOf.hidden && `alone: ${aliasOf.target}`,
    deprecatedNote(isAlias ? !!aliasOf && aliasOf.deprecated : deprecated),
  ]);
  const shown = separator ? spellPath(command) : name;
  if (isAlias) return { label: shown, text, group };
  const label =
    separator && command.kind === "group"
      ? `${shown}${separator}<cmd>`
      : callOf(shown, hasOptions(command), takenBy(command));
  return { label, text, group };
}

/** What a command's own page says of it beside its description, a line each. */
export function factsOf(command: CommandDescription): string {
  const { aliases, deprecated, aliasOf } = command;
  const facts = [
    aliases.length > 0 && `${aliases.length > 1 ? "Aliases" : "Alias"}: ${aliases.join(", ")}`,
    aliasOf && !aliasOf.hidden && `With no subcommand, it runs "${aliasOf.target}".`,
    command.default && "It is the default command.",
    command.fallback && "It also runs for a word that names no command.",
    command.configArguments && "A config file may give its arguments.",
    deprecated === true ? "It is deprecated." : deprecated && `It is deprecated: ${deprecated}`,
  ];
  return facts.filter(Boolean).join("\n");
}

/** The row of an argument. */
export function argumentRow({ name, description, type, required, rest, afterDashes, env }: ArgumentDescription): Row {
  const word = `${afterDashes ? "-- " : ""}<${name}>${rest ? "..." : ""}`;
  const typed = !type.choices && type.name !== "string" && type.name !== "value" && type.name;
  return {
    label: required ? word : `[${word}]`,
    text: withNotes(description, [typed, valuesNote(type), env && `env: ${env}`]),
  };
}

/** Whether a command has a flag of its own to show. */
export function hasOptions({ flags }: CommandDescription): boolean {
  return flags.some((flag) => !flag.hidden);
}

function takenBy({ kind, usage, commands }: CommandDescription): string {
  if (kind === "group") return "<cmd>";
  return commands.length && !usage ? "[<cmd>]" : usage;
}

// How one command or argument is put into words.
import type { ArgumentDescription, CommandDescription } from "../commands/description.js";
import { choicesNote, deprecatedNote, withNotes, type Row } from "../flags/rows.js";
import { callOf } from "./usage-line.js";

/** The row of a command in its parent's page. */
export function commandRow(command: CommandDescription): Row {
  const { name, summary, aliases, deprecated, group } = command;
  const also = aliases.length > 0 && `${aliases.length > 1 ? "aliases" : "alias"}: ${aliases.join(", ")}`;
  const text = withNotes(summary, [command.default && "default", also, deprecatedNote(deprecated)]);
  return { label: callOf(name, hasOptions(command), takenBy(command)), text, group };
}

/** What a command's own page says of it beside its description, a line each. */
export function factsOf({ aliases, deprecated, default: isDefault }: CommandDescription): string {
  const facts = [
    aliases.length > 0 && `${aliases.length > 1 ? "Aliases" : "Alias"}: ${aliases.join(", ")}`,
    isDefault && "It is the default command.",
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
    text: withNotes(description, [typed, choicesNote(type), env && `env: ${env}`]),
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

// What each page of help says. layout.ts decides how it looks.
import type { ArgumentDescription, CommandDescription } from "../commands/description.js";
import type { FlagDescription } from "../flags/description.js";
import type { Style } from "../flags/grammar.js";
import { choicesNote, deprecatedNote, flagRows, withNotes, type Row } from "../flags/rows.js";
import type { Block } from "./layout.js";
import { callOf, usageLines } from "./usage-line.js";

/** The program's first page: every command, each above its flags. */
export function overview(root: CommandDescription, style: Style): Block[] {
  const rows = listed(root, false).flatMap((command) => [
    commandRow(command),
    ...flagRows(command.flags, style).map((row) => ({ ...row, label: `  ${row.label}` })),
  ]);
  const usage = usageOf(root.name, root);
  return [
    ...(root.description ? [{ usage }, { text: root.description }, { rows }] : [{ usage, rows }]),
    { heading: "Arguments:", rows: root.args.map(argumentRow) },
    { heading: "Global options:", rows: flagRows(root.flags, style) },
    { heading: "Topics:", rows: listed(root, true).map(commandRow) },
    { heading: "Examples:", verbatim: root.examples },
  ];
}

/** The page of one command, group or topic. */
export function commandPage(
  program: string,
  command: CommandDescription,
  inherited: readonly FlagDescription[],
  style: Style,
): Block[] {
  if (command.kind === "topic") return [{ text: command.description }];
  return [
    { usage: usageOf(program, command) },
    { text: withNotes(command.description, notesOf(command)) },
    { heading: "Arguments:", rows: command.args.map(argumentRow) },
    { heading: "Options:", rows: flagRows(command.flags, style) },
    { heading: "Inherited options:", rows: flagRows(inherited, style) },
    { heading: "Commands:", rows: listed(command, false).map(commandRow) },
    { heading: "Topics:", rows: listed(command, true).map(commandRow) },
    { heading: "Examples:", verbatim: command.examples },
  ];
}

/** The ways to call a described command. */
function usageOf(program: string, command: CommandDescription): string[] {
  return usageLines(
    program,
    { ...command, nests: command.commands.length > 0 },
    command.flags.some((flag) => !flag.hidden),
  );
}

/** What there is to know of a command beside its description. */
function notesOf({ aliases, default: isDefault, deprecated }: CommandDescription): (string | false)[] {
  const also = aliases.length > 0 && `${aliases.length > 1 ? "aliases" : "alias"}: ${aliases.join(", ")}`;
  return [isDefault && "default", also, deprecatedNote(deprecated)];
}

/** The row of an argument. */
function argumentRow({ name, description, type, required, rest, afterDashes, env }: ArgumentDescription): Row {
  const word = `${afterDashes ? "-- " : ""}<${name}>${rest ? "..." : ""}`;
  const typed = !type.choices && type.name !== "string" && type.name !== "value" && type.name;
  return {
    label: required ? word : `[${word}]`,
    text: withNotes(description, [typed, choicesNote(type), env && `env: ${env}`]),
  };
}

function listed({ commands }: CommandDescription, topics: boolean): CommandDescription[] {
  return commands.filter(({ kind, hidden }) => !hidden && (kind === "topic") === topics);
}

function commandRow(command: CommandDescription): Row {
  const { name, kind, flags, usage, commands, summary } = command;
  const takes = kind === "group" ? "<cmd>" : commands.length && !usage ? "[<cmd>]" : usage;
  return {
    label: callOf(
      name,
      flags.some((flag) => !flag.hidden),
      takes,
    ),
    text: withNotes(summary, notesOf(command)),
  };
}

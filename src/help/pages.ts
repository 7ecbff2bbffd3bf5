// What each page of help says. layout.ts decides how it looks.
import type { CommandDescription } from "../commands/description.js";
import {
  flagRows,
  linedUp,
  underHeadings,
  visibleConstraints,
  type Row,
  type Surroundings,
} from "../flags/describing/rows.js";
import type { Style } from "../flags/style.js";
import type { Inheritance } from "../inspect/describe.js";
import { argumentRow, commandRow, factsOf, hasOptions } from "./entries.js";
import type { Block } from "./layout.js";
import { usageLines } from "./usage-line.js";

const NOTHING_INHERITED: Inheritance = { flags: [], constraints: [] };

/** Whether the program is one command: its root runs, and it has no others of its own. */
export function isSingleCommand({ kind, commands }: CommandDescription): boolean {
  return kind === "command" && !commands.some((one) => one.origin === "user" && one.kind !== "topic" && !one.hidden);
}

/** The default first page: every command, each above its flags, and all in one column. */
export function overview(root: CommandDescription, style: Style): Block[] {
  const rows = listed(root, false).flatMap((command) => {
    const flags = flagRows(command.flags, surroundingsOf(command, { flags: root.flags, constraints: [] }, style));
    return [
      commandRow(command),
      ...flags.map(({ label, text }) => ({ label: `  ${label}`, text, group: command.group })),
    ];
  });
  const usage = usageOf(root.name, root);
  const ungrouped = rows.filter(({ group }) => !group);
  const grouped = rows.filter(({ group }) => group);
  const blocks: Block[] = [
    ...(root.description ? [{ usage }, { text: root.description }, { rows: ungrouped }] : [{ usage, rows: ungrouped }]),
    ...underHeadings(grouped, ""),
    { heading: "Arguments:", rows: root.args.map(argumentRow) },
    ...rootFlagBlocks(root, style),
    { heading: "Topics:", rows: listed(root, true).map(commandRow) },
    { heading: "Examples:", verbatim: root.examples },
  ];
  return blocks.map((block) => ({ ...block, column: "all" }));
}

/** The first page of a large program: its own commands first, and no flags but the root's and the default command's. */
export function compactOverview(root: CommandDescription, style: Style): Block[] {
  const isBorrowed = ({ origin }: CommandDescription): number => Number(origin !== "user");
  const commands = root.commands.toSorted((a, b) => isBorrowed(a) - isBorrowed(b));
  const defaultCommand = commands.find((command) => command.default && !command.hidden);
  const inherited = { flags: root.flags, constraints: [] };
  const defaultRows = defaultCommand
    ? flagRows(defaultCommand.flags, surroundingsOf(defaultCommand, inherited, style))
    : [];
  return [
    { usage: usageOf(root.name, root) },
    { text: root.description },
    { heading: "Arguments:", rows: root.args.map(argumentRow) },
    ...commandBlocks({ ...root, commands }),
    ...aligned(
      [...underHeadings(defaultRows, `Options of ${defaultCommand?.name}:`), ...rootFlagBlocks(root, style)],
      style,
    ),
    { heading: "Examples:", verbatim: root.examples },
  ];
}

/** The page of one command, group or topic. */
export function commandPage(
  program: string,
  command: CommandDescription,
  style: Style,
  inherited = NOTHING_INHERITED,
): Block[] {
  if (command.kind === "topic") return [{ text: command.description }];
  const surroundings = surroundingsOf(command, inherited, style);
  const inheritedRows = flagRows(inherited.flags, surroundings);
  const rows = [...flagRows(command.flags, surroundings), ...inheritedRows.filter(({ group }) => group)];
  const flagBlocks = [
    ...underHeadings(rows, "Options:"),
    { heading: "Inherited options:", rows: inheritedRows.filter(({ group }) => !group) },
  ];
  return [
    { usage: usageOf(program, command) },
    { text: command.description },
    { text: factsOf(command) },
    { heading: "Arguments:", rows: command.args.map(argumentRow) },
    ...commandBlocks(command),
    ...aligned(flagBlocks, style),
    { heading: "Examples:", verbatim: command.examples },
  ];
}

function commandBlocks(parent: CommandDescription): Block[] {
  const topics = { heading: "Topics:", rows: listed(parent, true).map(commandRow) };
  const blocks = [...underHeadings(listed(parent, false).map(commandRow), "Commands:"), topics];
  return blocks.map((block) => ({ ...block, column: "commands" }));
}

function rootFlagBlocks(root: CommandDescription, style: Style): Block[] {
  const rowsOf = (local: boolean): Row[] =>
    flagRows(
      root.flags.filter((flag) => !!flag.local === local),
      surroundingsOf(root, NOTHING_INHERITED, style),
    );
  const local = rowsOf(true).map((row) => ({ ...row, group: row.group ?? "Options" }));
  return underHeadings([...local, ...rowsOf(false)], "Global options:");
}

function aligned(blocks: Block[], style: Style): Block[] {
  const all = blocks.flatMap(({ rows = [] }) => rows);
  return blocks.map((block) => ({ ...block, rows: block.rows && linedUp(block.rows, style, all) }));
}

function surroundingsOf(
  { flags, constraints = [] }: CommandDescription,
  inherited: Inheritance,
  style: Style,
): Surroundings {
  const inForce = [...flags, ...inherited.flags];
  return {
    style,
    flags: inForce,
    constraints: visibleConstraints([...constraints, ...inherited.constraints], inForce),
  };
}

/** The ways to call a described command. */
function usageOf(program: string, command: CommandDescription): string[] {
  const nests = command.commands.some(({ kind }) => kind !== "topic" || command.kind === "group");
  return usageLines(program, { ...command, nests }, hasOptions(command));
}

function listed({ commands }: CommandDescription, topics: boolean): CommandDescription[] {
  return commands.filter(({ kind, hidden }) => !hidden && (kind === "topic") === topics);
}

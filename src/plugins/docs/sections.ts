import { isOnlyAlias, spellPath } from "../../commands/description.js";
import { flagRows, withNotes, type Row } from "../../flags/describing/rows.js";
import type { Block } from "../../help/layout.js";
import { commandPage } from "../../help/pages.js";
import type { CommandDescription, FlagDescription, ProgramDescription } from "../../index.js";
import { flatten } from "../../inspect/flatten.js";
import { tidy } from "../../text/escape.js";
import { fieldsOf } from "../output-schema.js";

/** The part of the reference about one command or topic. */
export interface Section {
  readonly title: string;
  readonly blocks: Block[];
}

/**
 * The reference: the program's page of help and then every visible one, with each flag listed where it is declared.
 * It may start further down, and its first page then lists the `inherited` flags too.
 */
export function sectionsOf(
  program: ProgramDescription,
  start: CommandDescription = program,
  inherited: readonly FlagDescription[] = [],
): Section[] {
  const inheritance = { flags: inherited, constraints: [] };
  const visible = flatten({ ...start, hidden: false }).filter(
    ({ command, hidden }, index) => !index || (!hidden && command.origin !== "builtin" && !isOnlyAlias(command)),
  );
  return visible.map(({ command }, index) => {
    const variants = command.flags.flatMap(({ name, hidden, type }) =>
      (hidden ? [] : (type.variants ?? [])).map((variant) => ({
        heading: `Keys of ${name} ${variant.name}:`,
        rows: flagRows(variant.flags),
      })),
    );
    const blocks: Block[] = [
      ...commandPage(program.name, command, program.style, index ? undefined : inheritance),
      ...variants,
      { heading: "Result:", rows: resultRows(command) },
    ];
    return {
      title: `${program.name} ${spellPath(command)}`.trimEnd(),
      blocks: blocks
        .filter(({ usage, text, rows, verbatim }) => (usage ?? text ?? rows ?? verbatim)?.length)
        .map(unaligned),
    };
  });
}

function resultRows({ outputSchema }: CommandDescription): Row[] {
  return (outputSchema ? fieldsOf(outputSchema) : []).map(({ path, type, isOptional, description }) => ({
    label: path || "(the result)",
    text: withNotes(description, [type, isOptional && "optional"]),
  }));
}

/** The padding that lines labels up in a terminal means nothing in a document. */
function unaligned(block: Block): Block {
  return { ...block, rows: block.rows?.map((row) => ({ ...row, label: row.label.trimStart() })) };
}

/** The paragraphs of a block's text. */
export function paragraphsOf(text: string): string[] {
  return tidy(text).split(/\n(?: *\n)+/);
}

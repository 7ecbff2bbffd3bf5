import { isOnlyAlias, spellPath } from "../../commands/description.js";
import { flagRows, withNotes, type Row } from "../../flags/describing/rows.js";
import type { Block } from "../../help/layout.js";
import { commandPage } from "../../help/pages.js";
import type { CommandDescription } from "../../index.js";
import { tidy } from "../../text/escape.js";
import { fieldsOf } from "../shared/output-schema.js";
import { Scope } from "../shared/scope.js";

/** The part of the reference about one command or topic. */
export interface Section {
  readonly title: string;
  readonly blocks: Block[];
}

/**
 * The page of help of one command and of every visible one below it, with each flag listed where it is declared.
 * With `listsInherited`, the first page lists what it has from above too.
 */
export function sectionsOf(start: Scope, { listsInherited = false } = {}): Section[] {
  const { program } = start;
  const inheritance = { flags: start.inherited, constraints: start.inheritedConstraints };
  return shownFrom(start.command).map((command, index) => {
    const variants = command.flags.flatMap(({ name, hidden, type }) =>
      (hidden ? [] : (type.variants ?? [])).map((variant) => ({
        heading: `Keys of ${name} ${variant.name}:`,
        rows: flagRows(variant.flags),
      })),
    );
    const blocks: Block[] = [
      ...commandPage(program.name, command, program.style, listsInherited && !index ? inheritance : undefined),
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

function shownFrom(command: CommandDescription): CommandDescription[] {
  const shown = command.commands.filter((one) => !one.hidden && one.origin !== "builtin" && !isOnlyAlias(one));
  return [command, ...shown.flatMap(shownFrom)];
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

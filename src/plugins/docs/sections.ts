import { isOnlyAlias, spellPath } from "../../commands/description.js";
import { flagRows } from "../../flags/rows.js";
import type { Block } from "../../help/layout.js";
import { commandPage } from "../../help/pages.js";
import type { ProgramDescription } from "../../index.js";
import { flatten } from "../../inspect/flatten.js";
import { tidy } from "../../text/escape.js";

/** The part of the reference about one command or topic. */
export interface Section {
  readonly title: string;
  readonly blocks: Block[];
}

/** The reference: the program's page of help and then every visible one, with each flag listed where it is declared. */
export function sectionsOf(program: ProgramDescription): Section[] {
  const visible = flatten(program).filter(
    ({ command, hidden }) => !hidden && command.origin !== "builtin" && !isOnlyAlias(command),
  );
  return visible.map(({ command }) => {
    const variants = command.flags.flatMap(({ name, hidden, type }) =>
      (hidden ? [] : (type.variants ?? [])).map((variant) => ({
        heading: `Keys of ${name} ${variant.name}:`,
        rows: flagRows(variant.flags),
      })),
    );
    const blocks: Block[] = [...commandPage(program.name, command, program.style), ...variants];
    return {
      title: `${program.name} ${spellPath(command)}`.trimEnd(),
      blocks: blocks
        .filter(({ usage, text, rows, verbatim }) => (usage ?? text ?? rows ?? verbatim)?.length)
        .map(unaligned),
    };
  });
}

/** The padding that lines labels up in a terminal means nothing in a document. */
function unaligned(block: Block): Block {
  return { ...block, rows: block.rows?.map((row) => ({ ...row, label: row.label.trimStart() })) };
}

/** The paragraphs of a block's text. */
export function paragraphsOf(text: string): string[] {
  return tidy(text).split(/\n(?: *\n)+/);
}

import { DefinitionError, type CommandDescription, type ProgramDescription } from "../../index.js";
import { inputSchema } from "../shared/input-schema.js";
import { flatten, Scope } from "../shared/scope.js";
import { renderConfigSchema } from "./config-schema.js";
import { renderMan } from "./man.js";
import { renderMarkdown } from "./markdown.js";
import { sectionsOf, type Section } from "./sections.js";
import { renderSkill } from "./skill.js";

/** A format of the generated reference. */
export type DocsFormat = "md" | "man" | "json";

/** The options of `docs` and `renderDocs`. */
export interface DocsOptions {
  /** The man page's date, as `YYYY-MM-DD`. It is fixed, by default at 1970-01-01, so that the page never changes by itself. */
  date?: string;
}

/** Gives the text that the `docs` command writes in a format. Pass it what `app.describe()` gives. */
export function renderDocs(
  description: ProgramDescription,
  format: DocsFormat | "config-schema" | "skill",
  options?: DocsOptions,
): string;
/** Gives the reference as Markdown, a man page or JSON. */
export function renderDocs(description: ProgramDescription, format: DocsFormat, options?: DocsOptions): string;
export function renderDocs(description: ProgramDescription, format: string, options?: DocsOptions): string {
  if (format === "md") return renderMarkdown(requestedSections(description));
  if (format === "man") return renderMan(description, options?.date ?? "1970-01-01");
  if (format === "json") return renderJson(description);
  if (format === "config-schema") return renderConfigSchema(description);
  if (format === "skill") return renderSkill(description).main;
  throw new DefinitionError(`renderDocs has no format "${format}"; use md, man, json, config-schema or skill`);
}

/** Those of the whole program, or of the one command that its description is about. */
function requestedSections(program: ProgramDescription): Section[] {
  const { only } = program;
  const subject = only && flatten(program).find(({ command }) => command.path.join(" ") === only.join(" "));
  return sectionsOf(subject ?? new Scope(program), { listsInherited: true });
}

function renderJson(program: ProgramDescription): string {
  const schemas = new Map(flatten(program).map((placed) => [placed.command, inputSchema(placed)]));
  const withSchema = (command: CommandDescription): object => ({
    ...command,
    inputSchema: command.kind === "command" ? schemas.get(command) : undefined,
    commands: command.commands.map(withSchema),
  });
  return `${JSON.stringify(withSchema(program), undefined, 2)}\n`;
}

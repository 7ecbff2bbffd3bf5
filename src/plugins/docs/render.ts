import { DefinitionError, type CommandDescription, type ProgramDescription } from "../../index.js";
import { flatten } from "../../inspect/flatten.js";
import { inputSchema } from "../input-schema.js";
import { renderConfigSchema } from "./config-schema.js";
import { renderMan } from "./man.js";
import { renderMarkdown } from "./markdown.js";

/** What the reference can be written as. */
export type DocsFormat = "md" | "man" | "json";

/** What the reference cannot learn from the program. */
export interface DocsOptions {
  /** The man page's date, as `YYYY-MM-DD`. It is fixed, by default at 1970-01-01, so that the page never changes by itself. */
  date?: string;
}

/** A JSON Schema of the program's config file. */
export function renderDocs(
  description: ProgramDescription,
  format: DocsFormat | "config-schema",
  options?: DocsOptions,
): string;
/** The text that the `docs` command writes, from what `app.describe()` gives. */
export function renderDocs(description: ProgramDescription, format: DocsFormat, options?: DocsOptions): string;
export function renderDocs(description: ProgramDescription, format: string, options?: DocsOptions): string {
  if (format === "md") return renderMarkdown(description);
  if (format === "man") return renderMan(description, options?.date ?? "1970-01-01");
  if (format === "json") return renderJson(description);
  if (format === "config-schema") return renderConfigSchema(description);
  throw new DefinitionError(`renderDocs has no format "${format}"; use md, man, json or config-schema`);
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

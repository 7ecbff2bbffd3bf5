// The results of one command line, on their way to a writer.
import type { Context, LayoutDescription, ResultInfo } from "../../index.js";
import { escapeControls, quote } from "../../text/escape.js";
import { isBytes } from "../../text/json.js";
import { warn } from "../shared/status.js";
import type { Request } from "./flags.js";
import type { OutputOptions } from "./options.js";
import { isRecord, pick, plain } from "./records.js";
import { showFields } from "./text.js";
import type { Writer } from "./writer.js";
import { customWriter } from "./writers/custom.js";
import { jsonLinesWriter, jsonWriter } from "./writers/json.js";
import { CSV, separatedWriter, TSV, type Dialect } from "./writers/separated.js";

type Printed = string | Uint8Array | undefined;

/** Makes the printer for what the user has asked for. */
export async function openPrinter(request: Request, options: OutputOptions, context: Context): Promise<Printer> {
  return new Printer(await writerFor(request, options, context), [...new Set(request.fields)], context);
}

/** Keeps the fields that were asked for, and makes one list of all that is emitted. */
export class Printer {
  readonly #writer: Writer | undefined;
  readonly #fields: readonly string[];
  readonly #context: Context;
  readonly #unfound: Set<string>;
  #isList = false;
  #hasRows = false;

  /** With no writer, the results are text for a person. */
  constructor(writer: Writer | undefined, fields: readonly string[], context: Context) {
    this.#writer = writer;
    this.#fields = fields;
    this.#context = context;
    this.#unfound = new Set(fields);
  }

  /** What to print for the next result. */
  print(result: unknown, info: ResultInfo): Printed | PromiseLike<Printed> {
    if (isBytes(result)) return this.#writer && result;
    const { layout, data: given } = this.#subjectOf(result, info);
    const shown = layout?.columns?.map(({ field }) => field);
    const data = this.#fields.length ? this.#pick(given, shown) : given;
    if (!this.#writer) return showFields(result, data, this.#fields, info);
    const columns = this.#fields.length ? this.#fields : shown;
    this.#isList ||= info.emitted;
    if (!this.#isList) return this.#writer.whole(data, columns);
    if (data === undefined || data === null) return this.#writer.items([], columns);
    return this.#writer.items(isRows(data, layout) ? data : [data], columns);
  }

  /** What to print once the results have ended. */
  end(isComplete: boolean): Printed | Promise<Printed> {
    const unfound = isComplete && this.#hasRows ? this.#unfound : [];
    for (const field of unfound) warn(this.#context, `the result has no field ${quote(field)}`);
    return this.#writer?.end(isComplete);
  }

  /** A table that another format calls may hide fields too, and CSV must not give them away. */
  #subjectOf(result: unknown, info: ResultInfo): { layout: LayoutDescription | undefined; data: unknown } {
    const layouts = this.#writer?.isTabular && !this.#fields.length ? info.layouts() : [];
    return layouts.find(({ layout }) => layout.kind === "table") ?? layouts[0] ?? { layout: info.layout, data: result };
  }

  #pick(result: unknown, shown: readonly string[] | undefined): unknown {
    const pickIn = (row: unknown): unknown => {
      this.#hasRows ||= row !== undefined && row !== null;
      return pick(plain(row, shown), this.#fields, (field) => this.#unfound.delete(field));
    };
    return Array.isArray(result) ? result.map(pickIn) : pickIn(result);
  }
}

/** An array is a page of rows if a table prints it or it holds only records. Any other is one item. */
function isRows(data: unknown, layout: LayoutDescription | undefined): data is unknown[] {
  return Array.isArray(data) && (layout?.kind === "table" || data.every((item) => isRecord(plain(item))));
}

async function writerFor(
  { format, argument }: Request,
  { formats = {} }: OutputOptions,
  context: Context,
): Promise<Writer | undefined> {
  const custom = Object.hasOwn(formats, format) ? formats[format] : undefined;
  if (custom) return customWriter(format, custom, argument);
  if (format === "json") return jsonWriter();
  if (format === "jsonl") return jsonLinesWriter();
  if (format === "yaml") return (await import("./writers/yaml.js")).yamlWriter();
  if (format === "text") return undefined;
  const dialect = format === "csv" ? CSV : TSV;
  return separatedWriter(context.stdout.isTTY ? harmless(dialect) : dialect, (text) => warn(context, text));
}

/** A file gets the data's own characters, and a terminal must not act on them. */
function harmless(dialect: Dialect): Dialect {
  return { line: (cells) => escapeControls(dialect.line(cells).replace(/\r\n$/, "\n")) };
}

// The types that must wait. A dispatch parses them last, and only for the value that wins.
import { DefinitionError } from "../../errors.js";
import { LARGEST_INPUT, readBytes, type Reader } from "../../host/read.js";
import type { Question } from "../../host/typed-input.js";
import type { Awaitable } from "../../promises.js";
import { decode } from "../../text/decode.js";
import { path } from "./scalars.js";
import { valueIn, type ParseContext, type StandardSchema, type Traits, type ValueType } from "./value-type.js";

/** Where a text was written, the dispatch that reads it, and what it is for. */
export interface WaitContext extends ParseContext {
  readonly host: Reader;
  readonly subject: Question;
}

/** A type whose parser or Standard Schema may be async. It is awaited before `run`, and a rejection is a usage error. */
export function asyncType<T>(
  parser: StandardSchema<T> | ((text: string, context: ParseContext) => Awaitable<T>),
): ValueType<T> {
  const schema = (parser as Partial<StandardSchema<T>> | undefined)?.["~standard"];
  if (schema) return waiting("value", async (text) => valueIn(await schema.validate(text)), { schema: parser });
  if (typeof parser !== "function") throw new DefinitionError("types.async takes a function or a Standard Schema");
  return waiting("value", async (text, { cwd, env }) => parser(text, { cwd, env }), {});
}

/** The text of the file that the word names, or of stdin for `-`. */
export const contents: ValueType<string> = waiting("file", (text, context) => readText(text, context, false), {
  contents: true,
});

/** Like `contents`, less the line break at its end. On a terminal, `-` reads up to Enter. */
export const line: ValueType<string> = waiting(
  "file",
  async (text, context) => (await readText(text, context, true)).replace(/\n$/, ""),
  { contents: true, line: true },
);

/** A program may also call `parse` itself, with a context that has only `stdin`. */
async function readText(text: string, context: WaitContext, isLine: boolean): Promise<string> {
  const { host = context as unknown as Reader, subject = { label: "the text" } } = context as Partial<WaitContext>;
  return decode((await readBytes(path.parse(text, context), host, LARGEST_INPUT, { ...subject, isLine })).bytes);
}

function waiting<T>(
  name: string,
  parse: (text: string, context: WaitContext) => Promise<T>,
  traits: Partial<Traits>,
): ValueType<T> {
  return {
    name,
    parse(text, context) {
      const promise = parse(text, context as WaitContext);
      promise.catch(() => {}); // Another item of its list may fail first.
      return promise as T;
    },
    traits: { ...traits, kind: "custom", waits: true },
  };
}

// What a rule's `output` schema says of the fields that a user may ask for.
import type { Candidate, Context, ParseContext, PluginHost } from "../../index.js";
import { quote } from "../../text/escape.js";
import { nearestTo } from "../../text/suggest.js";
import type { Schema } from "../shared/input-schema.js";
import { fieldsOf, rulesOutField } from "../shared/output-schema.js";
import { flatten } from "../shared/scope.js";
import { unknownName } from "../shared/unknown-name.js";

/** Refuses a field that no result of the command can have. */
export async function checkFields(fields: readonly string[], app: PluginHost, context: Context): Promise<void> {
  const schema = await schemaOf(context.path, app, context);
  const unknown = schema && fields.find((field) => rulesOutField(schema, field));
  if (!unknown) return;
  const known = candidatesIn(schema).map(({ value }) => value);
  const list = nearestTo(unknown, known).length || !known.length ? "" : `; its fields are ${known.join(", ")}`;
  throw unknownName(`the result has no field ${quote(unknown)}${list}`, unknown, known);
}

/** The fields of the result of the command that Tab has reached. */
export async function completeField(
  app: PluginHost,
  context: ParseContext & { readonly path?: readonly string[] },
): Promise<Candidate[]> {
  const schema = await schemaOf(context.path ?? [], app, context);
  return schema ? candidatesIn(schema) : [];
}

/** A schema that JSON Schema cannot express counts as none. */
async function schemaOf(path: readonly string[], app: PluginHost, context: ParseContext): Promise<Schema | undefined> {
  const program = await app.describe(context, { only: path, load: false }).catch(() => undefined);
  return program && flatten(program).find(({ command }) => command.path.length === path.length)?.command.outputSchema;
}

/** A field's name passes through arrays, so `labels.name` is the name of each label. */
function candidatesIn(schema: Schema): { value: string; description: string }[] {
  const fields = fieldsOf(schema).filter(({ path }) => path && !/[\]*]$|\*\./.test(path));
  return fields.map(({ path, description }) => ({ value: path.replace(/^\[\d*\]\.|\[\d*\]/g, ""), description }));
}

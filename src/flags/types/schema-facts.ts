// What a Standard JSON Schema, as zod 4 and arktype have, tells of the text that a type accepts.

interface JsonSchema {
  readonly type?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly JsonSchema[];
}

type Side = "input" | "output";

/** The words that a schema lists, and whether it gives a number. One that cannot be converted tells nothing. */
export function factsOfSchema(schema: object): { choices?: string[]; numeric?: boolean } {
  const [input, output] = [convert(schema, "input"), convert(schema, "output")];
  const numeric = [input, output].some(({ type }) => type === "number" || type === "integer");
  const choices = choicesIn(input);
  return { choices: choices?.length ? choices : undefined, numeric: numeric || undefined };
}

function convert(schema: object, side: Side): JsonSchema {
  const standard = Reflect.get(schema, "~standard") as { jsonSchema?: Record<Side, (options: object) => JsonSchema> };
  try {
    return standard.jsonSchema?.[side]({ target: "draft-2020-12" }) ?? {};
  } catch {
    return {};
  }
}

function choicesIn({ anyOf, enum: listed, const: only }: JsonSchema): string[] | undefined {
  if (!anyOf) return (only === undefined ? listed : [only])?.filter((word) => typeof word === "string");
  const lists = anyOf.filter(({ type }) => type !== "null").map(choicesIn);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

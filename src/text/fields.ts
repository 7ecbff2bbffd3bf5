/** A key of a variant, and its text unless it stands bare. */
export type Field = [key: string, text?: string];

/** Splits a variant's text, as in `mysql,address="a,b",port=3306`. The first field is its name. */
export function splitFields(text: string): [Field, ...Field[]] {
  let field: Field = [""];
  const fields: [Field, ...Field[]] = [field];
  let quoted = false;
  for (const { 0: token, index } of text.matchAll(/(?:\\\\)+(?=\\?[,"])|\\[,"]|\\+|[^,="\\]+|./gs)) {
    if (token === '"') quoted = !quoted;
    else if (token === "," && !quoted) fields.push((field = [""]));
    else if (token === "=" && field.length === 1) field.push("");
    else field[field.length - 1] += unescaped(token, text[index + token.length]);
  }
  if (quoted) throw new Error("a quote is not closed");
  return fields;
}

/** Backslashes are literal, as in `\\server\share`. Only in a run before a comma or a quote does each escape the next. */
function unescaped(token: string, next: string | undefined): string {
  if (token[0] !== "\\") return token;
  if (!token.endsWith("\\")) return token.slice(1);
  return next && '\\,"'.includes(next) ? token.slice(token.length / 2) : token;
}

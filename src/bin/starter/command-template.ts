import { parseUsage, type UsageWord } from "../../commands/usage.js";
import { kebabCase } from "../../text/names.js";

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally
  for function if implements import in instanceof interface let new null package private protected public return static super
  switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/** The source of a new command. `decorates` says whether the project may decorate parameters. */
export function commandSource(path: readonly string[], usage: string, decorates: boolean): string {
  const words = parseUsage(usage);
  const names = parameterNames(words);
  const parameters = words.map(({ required, dots }, index) => {
    const decorator = decorates ? `@${dots ? "Rest" : "Arg"}() ` : "";
    const mayEnd = words.slice(index).every((word) => !word.required && !word.dots);
    if (dots) return `${decorator}${names[index]}: string[]`;
    if (required) return `${decorator}${names[index]}: string`;
    return `${decorator}${names[index]}${mayEnd ? "?: string" : ": string | undefined"}`;
  });
  const decorators = decorates ? words.map(({ dots }) => (dots ? "Rest" : "Arg")) : [];
  const imports = [...new Set([...decorators, "Command", "Rule"])].sort();
  const className = `${camelCase(path.join("-")).replace(/^./, (letter) => letter.toUpperCase())}Command`;
  return `import { ${imports.join(", ")} } from "cmdrule";

@Rule(${usage ? JSON.stringify(usage) : ""})
export default class ${className} extends Command {
  static description = ${JSON.stringify(`Say what ${path.join(" ")} does.`)};

  run(${parameters.join(", ")}) {
    return { ${names.join(", ")} };
  }
}
`.replace("{  }", "{}");
}

/** The source of a new command's test, which gives each word of the usage string a value. */
export function testSource(path: readonly string[], usage: string): string {
  const words = parseUsage(usage);
  const names = parameterNames(words);
  const list = (texts: readonly string[]): string => `[${texts.map((text) => JSON.stringify(text)).join(", ")}]`;
  const argv = words.flatMap(({ afterDashes }, index) => [...(afterDashes ? ["--"] : []), `value${index + 1}`]);
  const fields = words.map(
    ({ dots }, index) => `${names[index]}: ${dots ? list([`value${index + 1}`]) : `"value${index + 1}"`}`,
  );
  return `import assert from "node:assert/strict";
import { test } from "node:test";
import { app } from "${"../".repeat(path.length)}app.js";

test(${JSON.stringify(path.join(" "))}, async () => {
  const { exitCode, result } = await app.invoke(${list([...path, ...argv])});
  assert.deepEqual(result, { ${fields.join(", ")} });
  assert.equal(exitCode, 0);
});
`.replace("{  }", "{}");
}

function parameterNames(words: readonly UsageWord[]): string[] {
  const names = words.map(({ name }) => camelCase(name));
  return names.map((name, index) => (RESERVED.has(name) || names.indexOf(name) < index ? `${name}${index + 1}` : name));
}

function camelCase(text: string): string {
  const [first = "value", ...others] = kebabCase(text).match(/[\p{L}\d]+/gu) ?? [];
  return [
    first.replace(/^\d/, "_$&"),
    ...others.map((word) => word.replace(/^./, (letter) => letter.toUpperCase())),
  ].join("");
}

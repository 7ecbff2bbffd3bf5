import { parseUsage, type UsageWord } from "../../commands/usage.js";
import { kebabCase } from "../../text/names.js";
import type { PackageJson } from "../project/project.js";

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
export function testSource(path: readonly string[], usage: string, manifest: PackageJson): string {
  const words = parseUsage(usage);
  const names = parameterNames(words);
  const list = (texts: readonly string[]): string => `[${texts.map((text) => JSON.stringify(text)).join(", ")}]`;
  const argv = words.flatMap(({ afterDashes }, index) => [...(afterDashes ? ["--"] : []), `value${index + 1}`]);
  const fields = words.map(
    ({ dots }, index) => `${names[index]}: ${dots ? list([`value${index + 1}`]) : `"value${index + 1}"`}`,
  );
  const { imports, equality } = runnerOf(manifest);
  return `${imports}import { app } from "${"../".repeat(path.length)}app.js";

test(${JSON.stringify(path.join(" "))}, async () => {
  const { exitCode, result, stderr } = await app.invoke(${list([...path, ...argv])});
  ${equality("stderr", '""')};
  ${equality("result", `{ ${fields.join(", ")} }`)};
  ${equality("exitCode", "0")};
});
`.replace("{  }", "{}");
}

/** How a test is written for the project's test runner: vitest, jest, or else Node's own. */
function runnerOf(manifest: PackageJson): { imports: string; equality: (actual: string, expected: string) => string } {
  const packages = { ...manifest.dependencies, ...manifest.devDependencies };
  const equality = (actual: string, expected: string): string => `expect(${actual}).toEqual(${expected})`;
  if ("vitest" in packages) return { imports: 'import { expect, test } from "vitest";\n', equality };
  if ("jest" in packages)
    return { imports: "@types/jest" in packages ? "" : 'import { expect, test } from "@jest/globals";\n', equality };
  return {
    imports: 'import assert from "node:assert/strict";\nimport { test } from "node:test";\n',
    equality: (actual, expected) => `assert.deepEqual(${actual}, ${expected})`,
  };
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

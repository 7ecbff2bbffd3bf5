// Gathers the declarations that the entries reach into one file, which leaves out all that is internal.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";

const EMITTED = "dist/emitted";
// The compiler starts each statement, and its comment, in the first column.
const STATEMENT = /^(?:\/\*\*(?:(?!\*\/)[^])*\*\/\n)?(?:import|export|declare|type|interface) .*\n(?:[ }\]].*\n)*/gm;
const DECLARED = /^(?:export )?(?:declare )?(?:abstract )?(?:class|const|function|interface|type) (\w+)/;
const FROM = /^(?:import|export)(?: type)? \{(.*)\} from "(\..*)\.js"/;
const INLINE_IMPORT = /import\("(\.[^"]*)\.js"\)\.(\w+)/g;

const HEADER = `// Without @types/node the streams are untyped, and all else still checks.
// @ts-ignore
/// <reference types="node" />
// @ts-ignore
import type { Readable, Writable } from "node:stream";
// @ts-ignore
import type { URL } from "node:url";
`;

/** Writes each entry's declarations. One CommonJS file serves both formats, so that their classes are the same types. */
export function writeTypes(entries) {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  execFileSync(
    process.execPath,
    [tsc, "--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", EMITTED],
    { stdio: "inherit" },
  );
  mkdirSync("dist/types");
  const gathered = new Map();
  for (const entry of entries) {
    const file = resolve(EMITTED, entry, "index");
    const exported = statementsOf(file).filter(({ code }) => code.startsWith("export"));
    for (const name of exported.flatMap(({ names }) => names)) gather(file, name, gathered);
    const clauses = exported.map(
      ({ code, names }) => /^export (type )?\{.*\}/.exec(code)?.[0] ?? `export { ${names[0]} }`,
    );
    const text = clauses.map((clause) => `${clause} from "./all.cjs";\n`).join("");
    for (const extension of ["d.ts", "d.cts"]) writeFileSync(`dist/types/${entry || "index"}.${extension}`, text);
  }
  const declarations = [...gathered].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, { text }]) => text);
  writeFileSync("dist/types/all.d.cts", [HEADER, ...declarations].join("\n"));
  rmSync(EMITTED, { recursive: true });
}

/** Adds what a name means in a file, and all that this mentions. */
function gather(file, name, gathered) {
  const statements = statementsOf(file).filter(({ names }) => names.includes(name));
  const imported = statements.find(({ from }) => from);
  if (imported) return gather(imported.from, name, gathered);
  if (!statements.length || gathered.get(name)?.file === file) return;
  if (gathered.has(name)) throw new Error(`two public declarations are named ${name}`);

  const text = statements.map((statement) => statement.text).join("");
  gathered.set(name, { file, text: text.replace(INLINE_IMPORT, "$2").replaceAll('import("url").', "") });
  const code = statements.map((statement) => statement.code).join("");
  for (const [, id, other] of code.matchAll(INLINE_IMPORT)) gather(resolve(dirname(file), id), other, gathered);
  for (const word of new Set(code.match(/\b[A-Z]\w*|(?<=typeof )\w+/g))) gather(file, word, gathered);
}

function statementsOf(file) {
  return (readFileSync(`${file}.d.ts`, "utf8").match(STATEMENT) ?? []).map((text) => {
    const code = text.replace(/\/\*\*.*?\*\/\s*/gs, "");
    const [, list = /^export type \{(.*)\};/.exec(code)?.[1], id] = FROM.exec(code) ?? [];
    const names = list?.replace(/\btype /g, "").match(/\w+/g) ?? DECLARED.exec(code)?.slice(1) ?? [];
    return { text: list ? "" : text, code, names, from: id && resolve(dirname(file), id) };
  });
}

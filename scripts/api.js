// Prints docs/reference/api.md, from the published declarations in dist/types or in the folder that is named.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { parseAst } from "rolldown/parseAst";

const ENTRIES = {
  cmdrule: "index",
  "cmdrule/plugins": "plugins",
  "cmdrule/functions": "functions",
  "cmdrule/scan": "scan",
};
const INTRODUCTION = `<!-- npm run docs writes this page from the TSDoc in src/. -->

# API

This page has the signature of every export. A type such as \`UsageCheck\` is left out: it only turns a mistake into a compile
error, whose text says what to do.`;

const folder = process.argv[2] ?? "dist/types";
const modules = new Map(
  readdirSync(folder)
    .filter((file) => file.endsWith(".d.cts"))
    .map((file) => [file.replace(".d.cts", ""), readModule(join(folder, file))]),
);
const declarations = [...modules.values()].flatMap((module) => module.declarations);
const exported = Object.entries(ENTRIES).map(([entry, name]) => ({ entry, names: modules.get(name).exports }));
const publicNames = exported.flatMap(({ names }) => names);

const page = [
  INTRODUCTION,
  ...exported.map(({ entry, names }) => section(`\`${entry}\``, names)),
  section("Types that are not exported", mentionedNames()),
].join("\n\n");
process.stdout.write(await format(page, { ...(await resolveConfig(import.meta.filename)), parser: "markdown" }));

function readModule(file) {
  const source = readFileSync(file, "utf8");
  const { body } = parseAst(source, { lang: "dts" });
  const exports = body.flatMap((node) => (node.type === "ExportNamedDeclaration" ? node.specifiers : []));
  const declarations = body.flatMap((node, index) => {
    const name = (node.declarations?.[0] ?? node).id?.name;
    const comment = source.slice(body[index - 1]?.end ?? 0, node.start).replace(/^ *(\/\*\*|\*\/|\*) ?| \*\/$/gm, "");
    const [doc, example] = comment.split(/^@example$/m).map((part) => part.trim());
    const code = source.slice(node.start, node.end).replace(/^ *#private;\n|_\$url\./gm, "");
    return name ? { name, doc, example, code, kind: node.type } : [];
  });
  return { declarations, exports: exports.map((specifier) => specifier.exported.name) };
}

/** The documented types that a public signature leads to, less the checks, which are all conditional types. */
function mentionedNames() {
  const names = new Set(publicNames);
  const isShown = ({ kind, doc, code }) => doc && !/Variable|Function/.test(kind) && !/^type .* \? .* : /s.test(code);
  for (const name of names) {
    const words = named(name).flatMap((one) => withMemberSignatures(one.code).match(/\w+/g));
    for (const word of words) if (named(word).some(isShown)) names.add(word);
  }
  return [...names].filter((name) => !publicNames.some((other) => anchorOf(other) === anchorOf(name)));
}

/** Names that differ only in case, such as `lazy` and `Lazy`, share a heading, since they would share an anchor. */
function section(title, names) {
  const isValue = (name) => named(name).some(({ code }) => code.startsWith("declare"));
  const headings = names
    .toSorted((a, b) => isValue(b) - isValue(a) || a.localeCompare(b, "en"))
    .filter((name, index, all) => all.findIndex((other) => anchorOf(other) === anchorOf(name)) === index);
  const contents = headings.map((name) => `[\`${name}\`](#${anchorOf(name)})`).join(",\n");
  const entries = headings.map((heading) => {
    const own = declarations.filter(({ name }) => anchorOf(name) === anchorOf(heading));
    const values = own.filter(({ name, code }) => name === heading && code.startsWith("declare"));
    return [`### ${heading}`, ...[...new Set([...values, ...own])].flatMap(paragraphsOf)].join("\n\n");
  });
  return [`## ${title}`, contents, ...entries].join("\n\n");
}

function paragraphsOf({ doc, code, example }) {
  const block = (text) => `\`\`\`ts\n${text}\n\`\`\``;
  const signature = block(withMemberSignatures(code));
  return [doc, signature, ...(example ? ["For example:", block(`${importsFor(example)}\n\n${example}`)] : [])];
}

/** A member such as `readonly int: typeof int` says nothing by itself, so it gets the signature that it names. */
function withMemberSignatures(code) {
  return code.replace(/readonly (\w+): typeof (\w+);/g, (_member, key, name) =>
    named(name)[0].code.replace(`declare const ${name}`, `readonly ${key}`).replace(`declare function ${name}`, key),
  );
}

function importsFor(example) {
  const used = example.replace(/"[^"\n]*"|\.\w+|\w+:/g, "").match(/\w+/g);
  const lines = exported.flatMap(({ entry, names }) => {
    const isType = (name) => !named(name).some(({ code }) => code.startsWith("declare"));
    const own = names.filter((name) => used.includes(name)).map((name) => (isType(name) ? `type ${name}` : name));
    return own.length ? `import { ${own.join(", ")} } from "${entry}";` : [];
  });
  return lines.join("\n");
}

function named(name) {
  return declarations.filter((declaration) => declaration.name === name);
}

function anchorOf(name) {
  return name.toLowerCase();
}

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT } from "./support/files.js";

const SOURCE = join(ROOT, "src");

/** From the bottom up. The parts in one row do not import one another. */
const STACK = [
  ["errors.ts", "promises.ts"],
  ["text"],
  ["host"],
  ["flags"],
  ["commands", "scan"],
  ["routing"],
  ["inspect"],
  ["help"],
  ["formats"],
  ["dispatch"],
  ["call", "interaction"],
  ["application.ts"],
  ["index.ts"],
  ["plugins"],
  ["functions", "bin"],
];

/** Every import in a text: of values or types, static or by `import()`. */
function importsIn(file: string, text: string) {
  const targets = [...text.matchAll(/\b(?:from |import ?\(?\s*)"(\.[^"]*)\.js"/g)];
  return targets.map(([, target]) => [file, posix.join(posix.dirname(file), `${target}.ts`)]);
}

/** An import ties the two files or folders at which its ends part ways. No circle among those means none among files. */
function tieOf(ends: string[]) {
  const [from, to] = ends.map((file) => file.split("/"));
  const depth = from.findIndex((name, index) => name !== to[index]) + 1;
  return [from, to].map((names) => names.slice(0, depth).join("/"));
}

/** What is left once each tie that leads to a dead end, or comes from one, is taken away. */
function circlesIn(ties: string[][]) {
  const kept = ties.filter(([from, to]) => ties.some((tie) => tie[0] === to) && ties.some((tie) => tie[1] === from));
  return kept.length < ties.length ? circlesIn(kept) : [...new Set(kept.map((tie) => tie.join(" -> ")))];
}

const files = (readdirSync(SOURCE, { recursive: true }) as string[])
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/"));
const textOf = (file: string) => readFileSync(join(SOURCE, file), "utf8");
const imports = files.flatMap((file) => importsIn(file, textOf(file)));

test("no files or folders import one another in a circle", () => {
  expect(imports.length).toBeGreaterThan(200);
  expect(circlesIn(imports.map(tieOf))).toEqual([]);
});

test("a circle is found through a type import and an import(), among folders alone", () => {
  const planted = [
    ...importsIn("a/one.ts", 'import type { T } from "../b/one.js";'),
    ...importsIn("b/two.ts", 'const load = () => import("../a/two.js");'),
  ];
  expect(circlesIn(planted.map(tieOf))).toEqual(["a -> b", "b -> a"]);
});

/** What the plugins may import beside the public names: helpers for text, errors, files, descriptions and pages. */
const OPEN_TO_PLUGINS = [
  /^(index|errors|promises)\.ts$/,
  /^(plugins|text|help)\//,
  /^host\/(builtin|environment|facts|home|read|self-command)\.ts$/,
  /^(commands|flags)\/description\.ts$/,
  /^flags\/(style|describing\/rows)\.ts$/,
  /^call\/protocol\.ts$/,
];

test("no plugin imports the live tree, a live flag, the host or the dispatch", () => {
  const isOpen = (file: string) => OPEN_TO_PLUGINS.some((pattern) => pattern.test(file));
  expect(imports.filter(([from, to]) => from.startsWith("plugins/") && !isOpen(to))).toEqual([]);
});

test.each(["output"])("the plugin %s needs only the public names, text/ and what plugins share", (name) => {
  const own = imports.filter(([from]) => from.startsWith(`plugins/${name}`));
  const isOpen = (file: string) =>
    /^(index\.ts$|text\/|plugins\/shared\/)/.test(file) || file.startsWith(`plugins/${name}`);
  expect([own.length > 0, own.filter(([, to]) => !isOpen(to))]).toEqual([true, []]);
});

test("no plugin reaches what the types keep private", () => {
  const plugins = files.filter((file) => file.startsWith("plugins/"));
  expect(plugins.filter((file) => /\.traits\b|\btraits:|\.host\b/.test(textOf(file)))).toEqual([]);
  expect(textOf("commands/plugin.ts")).not.toContain("@internal");
});

test("each folder imports only what stands below it", () => {
  const levelOf = (part: string) => STACK.findIndex((row) => row.includes(part));
  const ties = imports.map(tieOf).filter(([from]) => !from.includes("/"));
  expect(ties.filter(([from, to]) => levelOf(to) < 0 || levelOf(from) <= levelOf(to))).toEqual([]);
});

// Random programs are built in real commander and in cmdrule, as docs/guides/migrating.md says, and given the same lines.
import type { FlagSet } from "cmdrule";
import { Command } from "commander";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { echo, newApp } from "./support/programs.js";
import { ROOT } from "./support/files.js";

const NAMES = ["alpha", "beta", "mode", "cache"];

/** For each kind of option: commander's declarations, and ours. */
const KINDS: Record<string, [(name: string) => string[], (fs: FlagSet, name: string, short: string) => unknown]> = {
  switch: [(name) => [`--${name}`, `--no-${name}`], (fs, name, short) => fs.bool(name, undefined, "", { short })],
  value: [(name) => [`--${name} <v>`], (fs, name, short) => fs.string(name, undefined, "", { short })],
  negatable: [
    (name) => [`--${name} <v>`, `--no-${name}`],
    (fs, name, short) => fs.string(name, undefined, "", { short, negated: false }),
  ],
  optional: [
    (name) => [`--${name} [v]`],
    (fs, name, short) => fs.string(name, undefined, "", { short, implicit: true, greedy: true }),
  ],
  variadic: [
    (name) => [`--${name} <v...>`],
    (fs, name, short) => fs.strings(name, undefined, "", { short, greedy: true }),
  ],
  optionalVariadic: [
    (name) => [`--${name} [v...]`],
    (fs, name, short) => fs.strings(name, undefined, "", { short, implicit: true, greedy: true }),
  ],
};

function theirs(kinds: string[], nested: boolean, argv: string[]) {
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  const command = nested ? program.command("go") : program;
  NAMES.forEach((name, index) => {
    const [first, ...others] = KINDS[kinds[index]][0](name);
    for (const flags of [`-${name[0]}, ${first}`, ...others]) command.option(flags);
  });
  let result: unknown = "refused";
  command.argument("[words...]").action((args, flags) => void (result = { args, flags }));
  try {
    program.parse(argv, { from: "user" });
  } catch {}
  return result;
}

async function ours(kinds: string[], nested: boolean, argv: string[]) {
  const Go = echo((fs) => NAMES.map((name, index) => KINDS[kinds[index]][1](fs, name, name[0])));
  const app = newApp({ style: "gnu", builtinCommands: false });
  if (nested) app.rule(Go, "go", "[<word>...]");
  else app.root(Go, "[<word>...]");
  return app.parse(argv, { defaults: false }).then(
    ({ args, flags }) => ({ args, flags }),
    () => "refused",
  );
}

/** The differences that the page lists, each by the example that it gives. */
function knownDifferences(kinds: string[], argv: string[]) {
  const letters = (test: RegExp) =>
    `[${NAMES.flatMap((name, index) => (test.test(kinds[index]) ? name[0] : [])).join("")}]`;
  const [switches, needy, optional] = [/^switch/, /^(value|negatable|variadic)/, /^optional/].map(letters);
  const needsValue = new RegExp(`^(--${needy}[a-z]+|-${switches}*${needy})$`);
  const some = (pattern: string) => argv.some((word) => new RegExp(pattern).test(word));
  return Object.entries({
    "-mc": some(`^-${switches}*${optional}[abmc]+$`),
    "--label --dry-run": argv.some((word, index) => needsValue.test(word) && /^--?[abmcn]/.test(argv[index + 1] ?? "")),
    "-p=80": some("^-[a-z]+="),
    "--verbose=true": some(`^--${switches}[a-z]+=`),
  }).flatMap(([example, applies]) => (applies ? example : []));
}

const name = fc.constantFrom(...NAMES);
const text = fc.constantFrom("x", "y", "true", "-", "-5", "");
const bundle = fc
  .array(fc.constantFrom("a", "b", "m", "c"), { minLength: 1, maxLength: 3 })
  .map((letters) => `-${letters.join("")}`);
const word = fc.oneof(
  { arbitrary: text, weight: 8 },
  { arbitrary: name.map((one) => `--${one}`), weight: 5 },
  { arbitrary: name.map((one) => `-${one[0]}`), weight: 3 },
  name.map((one) => `--no-${one}`),
  fc.tuple(name, text).map(([one, value]) => `--${one}=${value}`),
  fc.tuple(bundle, fc.constantFrom("", "", "x", "=x")).map((parts) => parts.join("")),
  fc.constantFrom("--", "--", "--unknown"),
);

test("commander and cmdrule agree on every line but the kinds that the page lists", async () => {
  const kinds = fc.array(fc.constantFrom(...Object.keys(KINDS)), { minLength: 4, maxLength: 4 });
  const runs = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 4000) };
  const samples = fc.sample(fc.tuple(kinds, fc.boolean(), fc.array(word, { maxLength: 5 })), runs);
  const met = new Set<string>();
  let agreed = 0;
  for (const [kinds, nested, words] of samples) {
    const argv = nested ? ["go", ...words] : words;
    const [expected, actual] = [theirs(kinds, nested, argv), await ours(kinds, nested, argv)];
    const differences = knownDifferences(kinds, words);
    for (const example of differences) met.add(example);
    if (differences.length) continue;
    expect({ kinds, argv, read: actual }).toEqual({ kinds, argv, read: expected });
    if (expected !== "refused") agreed++;
  }
  expect(agreed).toBeGreaterThan(samples.length / 2);
  const page = readFileSync(join(ROOT, "docs/guides/migrating.md"), "utf8");
  expect([...met].filter((example) => page.includes(`| \`${example}\``))).toHaveLength(4);
}, 600_000);

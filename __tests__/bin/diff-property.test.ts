// Holds `cmdrule diff` to the parser: where it reports nothing breaking, the old program's lines must keep their values.
import { Command, types } from "cmdrule";
import fc from "fast-check";
import { comparePrograms } from "../../src/bin/diff/commands.js";
import { newApp } from "../support/programs.js";

const FLAGS = ["alpha", "beta", "gamma"];
const PATHS = ["", "x", "y", "x z", "x w"];
const rarely = <T>(value: T) =>
  fc.constantFrom<T | undefined>(undefined, undefined, undefined, undefined, undefined, value);

/** Each part of a program is one entry, so that a change replaces one. A flag's `id` outlives its name. */
const PARTS = {
  style: fc.constantFrom("go", "gnu"),
  earlyFlags: rarely(true),
  looseNames: rarely(true),
  separator: rarely(":"),
  constraint: fc.constantFrom(undefined, undefined, "exclusive", "exclusive", "together", "requires", "atLeastOne"),
  constrained: fc.constantFrom(2, 3),
  preset: fc.constantFrom(undefined, "x --alpha", "x -b", "y --beta=1", "x z --gamma", "x"),
  // The command y moves to m, and keeps its name as an alias.
  moved: rarely(true),
  ...each(FLAGS, {
    at: fc.constantFrom("", "", "x", "x", "y", "x z", "nowhere"),
    type: fc.constantFrom("bool", "bool", "string", "int", "list", "choice", "wider"),
    hasDefault: rarely(true),
    renamed: rarely(true),
    short: fc.boolean(),
    required: fc.constantFrom(...Array(9).fill(false), true),
    greedy: rarely(true),
    implicit: rarely(true),
    negated: rarely(false),
    local: rarely(true),
    once: rarely(true),
    env: rarely(true),
    verbatim: rarely(true),
    greedyAfterEquals: rarely(true),
    hidden: rarely(true),
  }),
  ...each(PATHS, {
    kind: fc.constantFrom("runs", "runs", "runs", "group", "absent"),
    usage: fc.constantFrom(
      "",
      "",
      "[<a>]",
      "[<b>]",
      "<a>",
      "[<a>] [<b>]",
      "[<a>...]",
      "[<a>] [-- <c>...]",
      "[<a>] <b>",
      "[<a>] [<d>]",
      "[<a>...] <b>",
    ),
    fallback: fc.constantFrom(...Array(11).fill(false), true),
    standalone: rarely(true),
    default: rarely(true),
    alias: rarely(true),
    keepUnknown: rarely(true),
    interspersed: rarely(false),
    strict: rarely(false),
    raw: fc.constantFrom(...Array(15).fill(false), true),
  }),
};

function each(owners: string[], parts: object) {
  return Object.fromEntries(
    owners.flatMap((owner) => Object.entries(parts).map(([key, part]) => [`${owner}.${key}`, part])),
  );
}

const TYPES = {
  bool: types.bool,
  string: types.string,
  int: types.int,
  list: types.list(types.string),
  choice: types.choice("1"),
  wider: types.choice("1", "v"),
};

function declare(fs, spec, id) {
  const of = (key) => spec[`${id}.${key}`];
  const options = Object.fromEntries(
    ["required", "greedy", "implicit", "negated", "local", "once", "hidden", "verbatim", "greedyAfterEquals"].map(
      (key) => [key, of(key)],
    ),
  );
  const initial = of("hasDefault") && TYPES[of("type")].parse("1");
  return fs.flag(TYPES[of("type")], of("renamed") ? `${id}2` : id, initial, "", {
    ...options,
    env: of("env") && id.toUpperCase(),
    short: of("short") ? id[0] : undefined,
    aliases: of("renamed") ? [id] : [],
  });
}

function commandOf(spec, path) {
  class Group extends Command {
    Flags(fs) {
      const own = FLAGS.filter((id) => spec[`${id}.at`] === path).map((id) => declare(fs, spec, id));
      if (spec.constraint && own.length > 1) fs[spec.constraint](...own.slice(0, spec.constrained));
    }
  }
  class Runs extends Group {
    run(...args) {
      const flags = FLAGS.flatMap((id) => (this.context.lookup(id) ? [[id, this.context.lookup(id)!.value]] : []));
      return { path, args, flags: Object.fromEntries(flags) };
    }
  }
  return spec[`${path}.kind`] === "runs" ? Runs : Group;
}

/** The program and its description, unless its parts contradict one another. */
async function build(spec) {
  const app = newApp({
    style: spec.style,
    earlyFlags: spec.earlyFlags,
    looseNames: spec.looseNames,
    separator: spec.separator,
  });
  try {
    for (const path of PATHS.filter((one) => spec[`${one}.kind`] !== "absent")) {
      const options = Object.fromEntries(
        ["keepUnknown", "interspersed", "strict", "raw", "standalone"].map((key) => [key, spec[`${path}.${key}`]]),
      );
      const usage = spec[`${path}.kind`] === "runs" ? spec[`${path}.usage`] : "";
      const naming = {
        default: spec[`${path}.default`],
        fallback: usage && spec[`${path}.fallback`],
        aliases: spec[`${path}.alias`] ? [`${path.at(-1)}2`] : [],
      };
      if (path === "y" && spec.moved)
        app.rule(commandOf(spec, path), "m y", usage, { ...options, ...naming }).alias("y", "m y");
      else if (path) app.rule(commandOf(spec, path), path, usage, { ...options, ...naming });
      else app.root(commandOf(spec, path), usage, options);
    }
    if (spec.preset) app.alias("p", spec.preset);
    await app.check();
    return { app, description: await app.describe() };
  } catch {
    return spec.preset && build({ ...spec, preset: undefined });
  }
}

/** The names of all commands, and of the flags in force on the way to one. */
function namesIn({ flags, commands }, path: string[] | undefined): string[] {
  const words = (path ? flags : []).flatMap(({ name, aliases, short, negated, type }) => {
    const prefixes = negated !== undefined || type.kind === "bool" ? ["--", "--no-"] : ["--"];
    return [`-${short}`, ...[name, ...aliases].flatMap((one) => prefixes.map((prefix) => prefix + one))];
  });
  const below = commands.flatMap((child) => [
    child.name,
    ...child.aliases,
    ...namesIn(child, child.name === path?.[0] ? path!.slice(1) : undefined),
  ]);
  return [...words, ...below];
}

const WORDS = [
  ...FLAGS.flatMap((id) => [`--${id}`, `--${id}`, `--${id}=1`, `--no-${id}`, `-${id[0]}`, `--${id}2`]),
  ..."1 1 1 v true -- -q -5 x y z w x2 y2 x:z".split(" "),
];
const line = fc
  .tuple(
    fc.array(fc.constantFrom(...WORDS), { maxLength: 1 }),
    fc.constantFrom(...PATHS, "p", "p", "y2", "x:z"),
    fc.array(fc.constantFrom(...WORDS), { maxLength: 3 }),
  )
  .map(([before, path, after]) => [...before, ...path.split(" ").filter(Boolean), ...after]);

test("where nothing breaks, a line that the old program ran, with no new name in it, keeps its values", async () => {
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const edits = fc.array(fc.constantFrom(...Object.keys(PARTS)), { minLength: 1, maxLength: 5 });
  const samples = fc.sample(fc.tuple(fc.record(PARTS), fc.record(PARTS), edits), {
    seed,
    numRuns: Number(process.env.FUZZ_RUNS ?? 4000),
  });
  const lines = fc.sample(line, { seed, numRuns: 4000 });
  let [cleared, compared] = [0, 0];
  for (const [before, other, keys] of samples) {
    const changed = Object.fromEntries(keys.flatMap((key) => (other[key] === before[key] ? [] : [[key, other[key]]])));
    const [old, next] = [await build(before), await build({ ...before, ...changed })];
    if (
      !old ||
      !next ||
      !Object.keys(changed).length ||
      comparePrograms(old.description, next.description).breaking.length
    )
      continue;

    const start = (cleared++ * 80) % lines.length;
    for (const argv of lines.slice(start, start + 80)) {
      const isSet = (id) => before[`${id}.env`] && argv.length % 2;
      const env = Object.fromEntries(FLAGS.filter(isSet).map((id) => [id.toUpperCase(), "1"]));
      const was = (await old.app.invoke(argv, { env })).result as { path: string; args: unknown[] } | undefined;
      if (!was?.args) continue;
      const [known, all] = [old, next].map(({ description }) => namesIn(description, was.path.split(" ")));
      if (argv.map((word) => word.split("=")[0]).some((name) => all.includes(name) && !known.includes(name))) continue;
      // A variable that only the new command reads is like a new name on the line.
      for (const id of FLAGS) if (!(id in (was as { flags?: object }).flags!)) delete env[id.toUpperCase()];
      const is = (await next.app.invoke(argv, { env })).result as { args: unknown[] } | undefined;
      // A new optional argument or flag may be there too.
      expect({ changed, argv, values: is && { ...is, args: is.args.slice(0, was.args.length) }, before }).toMatchObject(
        { changed, argv, values: was },
      );
      compared++;
    }
  }
  expect([cleared > samples.length / 25, compared > samples.length / 2]).toEqual([true, true]);
}, 600_000);

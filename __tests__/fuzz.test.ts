// Seeded, so that a failure repeats. `FUZZ_RUNS=100000 FUZZ_SEED=7 npm test -- fuzz` searches further.
import { DefinitionError, FlagSet, types, UsageError } from "cmdrule";
import { scan } from "cmdrule/scan";
import fc from "fast-check";
import { echo, holder, newApp } from "./support/programs.js";

fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 500) });
jest.setTimeout(600_000);

const anyText = fc.string({ unit: "binary" });
const madeOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
const word = fc.oneof(
  anyText,
  madeOf("-", "--", "=", "no-", "v", "n", "name", "count", "h", "5", ".", "db", "up", "__proto__", ","),
);
const style = fc.constantFrom("go" as const, "gnu" as const);

const keyed = types.variant({ v: { flags: (fs) => ({ name: fs.string("name", "", ""), n: fs.int("n", 0, "") }) } });

function declare(fs: FlagSet) {
  return {
    verbose: fs.bool("verbose", false, "", { short: "v" }),
    name: fs.string("name", "", ""),
    count: fs.int("count", 0, "", { short: "n" }),
    rate: fs.number("rate", 0, ""),
    big: fs.bigint("big", 0n, ""),
    tag: fs.strings("tag", [], ""),
  };
}

function convert(type, text) {
  const fs = new FlagSet("x", { onError: "return" });
  const flag = fs.flag(type, "x", undefined, "");
  return fs.parse([`-x=${text}`]) ?? flag.value;
}

test("values written to argv parse back unchanged", () => {
  const values = fc.record({
    verbose: fc.boolean(),
    name: word,
    count: fc.maxSafeInteger(),
    rate: fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
    big: fc.bigInt(),
    tag: fc.array(word),
  });
  fc.assert(
    fc.property(style, values, fc.array(word), (style, given, args) => {
      const fs = new FlagSet("x", { style });
      const flags = declare(fs);
      fs.parse([
        ...Object.entries(given).flatMap(([name, value]) => [value].flat().map((one) => `--${name}=${one}`)),
        "--",
        ...args,
      ]);
      expect(Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, flag.value]))).toEqual(given);
      expect(fs.args).toEqual(args);
    }),
  );
});

test("any argv gives a result or a UsageError", () => {
  fc.assert(
    fc.property(style, fc.boolean(), fc.boolean(), fc.array(word), (style, interspersed, keepUnknown, argv) => {
      const fs = new FlagSet("x", { style, interspersed, keepUnknown, onError: "return" });
      declare(fs);
      const error = fs.parse(argv);
      expect(error instanceof UsageError || fs.args.every((arg) => argv.includes(arg))).toBe(true);
    }),
  );
});

test("any argv given to a tree exits 0 or 2, and prints no control character", async () => {
  const app = newApp()
    .root(holder((fs) => fs.bool("v", false, "")))
    .rule(
      echo((fs) => fs.string("name", "", "")),
      "db up",
      "[<x>]",
      { default: true },
    )
    .rule(
      echo((fs) => fs.int("count", 0, "")),
      "n",
      "[<x>...]",
      { default: true },
    );
  await fc.assert(
    fc.asyncProperty(fc.array(word, { maxLength: 5 }), async (argv) => {
      const { exitCode, stderr } = await app.invoke(argv);
      expect([0, 2]).toContain(exitCode);
      expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);
    }),
  );
});

test("any usage string is accepted exactly when it is well formed", () => {
  const WORD =
    /^(<[ab]+(\.{3})?>|<[ab]+>\.{3}|\[(<[ab]+(\.{3})?>|<[ab]+>\.{3}|[ab]+(\.{3})?)\]|\[(<[ab]+>|[ab]+)\]\.{3})$/;
  fc.assert(
    fc.property(madeOf("<", ">", "[", "]", "...", "a", "<b>"), (usage) => {
      let outcome: unknown = "accepted";
      try {
        newApp().rule(echo(), "go", usage);
      } catch (error) {
        outcome = error;
      }
      expect(outcome).toEqual(!usage || WORD.test(usage) ? "accepted" : expect.any(DefinitionError));
    }),
  );
});

describe("lines", () => {
  const app = newApp().rule(echo(), "go", "[<word>...]");
  const split = (line: string) => app.parse(`go -- ${line}`).then(({ args }) => args);

  test("quoted words split back unchanged", async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(word), async (words) => {
        expect(await split(words.map((one) => `'${one.replaceAll("'", "'\\''")}'`).join(" "))).toEqual(words);
      }),
    );
  });
});

test("durations add up, and any text gives a finite number or a UsageError", () => {
  fc.assert(
    fc.property(fc.nat(999), fc.nat(999), fc.nat(999), (hours, seconds, ms) => {
      expect(convert(types.duration, `${hours}h${seconds}s${ms}ms`)).toBe(hours * 3_600_000 + seconds * 1000 + ms);
    }),
  );
  fc.assert(
    fc.property(madeOf("1", "0", ".", "h", "m", "s", "µ", "n", "-", "e", "99999999999"), (text) => {
      const value = convert(types.duration, text);
      expect(value instanceof UsageError || Number.isFinite(value)).toBe(true);
    }),
  );
});

test("variant keys parse back unchanged, and any text gives a value or a UsageError", () => {
  fc.assert(
    fc.property(fc.oneof(anyText, madeOf(",", '"', "\\", "=", "a")), (name) => {
      expect(convert(keyed, `v,name="${name.replace(/\\+(?=[,"]|$)/g, "$&$&").replaceAll('"', '\\"')}"`)).toEqual({
        name: "v",
        values: { name, n: 0 },
      });
    }),
  );
  fc.assert(
    fc.property(madeOf("v", ",", "n", "name", "=", '"', "\\", "1", "help"), (text) => {
      expect(convert(keyed, text)).toMatchObject({ name: expect.stringMatching(/^(v|UsageError)$/) });
    }),
  );
});

test("scan never changes a value's text, and takes any argv", () => {
  fc.assert(
    fc.property(fc.oneof(word, madeOf("0", "1", ".", "e", "-", "9999999999")), fc.array(word), (text, others) => {
      const flags = scan([`--key=${text}`, ...others]);
      expect(String(flags.value("key"))).toBe(text);
      expect(Object.getPrototypeOf(flags.all())).toBe(Object.prototype);
    }),
  );
});

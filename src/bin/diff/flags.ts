import { isNegatable } from "../../flags/description.js";
import type { FlagDescription } from "../../index.js";
import { Scope } from "../../plugins/shared/scope.js";
import { compareConstraints } from "./constraints.js";
import type { Report } from "./report.js";
import { compareFlag } from "./values.js";
import { flagNamed, keepsUnknown, readsAsBundle, spellIn, type Pair } from "./vocabulary.js";

/**
 * Compares the flags in force at a command, wherever they are declared, so that one may move up to a parent.
 * What the command above has reported already is left out.
 */
export function compareFlags(scopes: Pair<Scope>, above: Pair<Scope> | undefined, report: Report): void {
  const { old, next } = scopes;
  const keptUnknown = keepsUnknown(old);
  for (const flag of old.flags) {
    const successor = flagNamed(next, flag.name);
    const on = report.on(spellIn(old, flag.name));
    if (successor && keptUnknown)
      for (const word of newWords(flag, successor, old)) on.add(true, `${word} is new, and was kept as an argument`);
    if (above?.old.flags.includes(flag) && flagNamed(above.next, flag.name) === successor) continue;
    if (!successor) {
      on.add(true, "the flag is gone");
      continue;
    }
    if (above?.next.flags.includes(successor) && !above.old.flags.includes(flag))
      on.add(false, "it moved up to a parent");
    compareNames(flag, successor, scopes, on);
    compareFlag(flag, successor, on);
  }

  const successors = old.flags.map(({ name }) => flagNamed(next, name));
  for (const flag of next.flags.filter((one) => !successors.includes(one))) {
    const harm = harmOf(flag, keptUnknown, !above);
    if (harm || !above?.next.flags.includes(flag))
      report.on(spellIn(next, flag.name)).add(!!harm, `the flag is new${harm}`);
  }
  for (const flag of next.flags) {
    const names = [flag.name, ...flag.aliases].flatMap((name) => (isNegatable(flag) ? [name, `no-${name}`] : name));
    for (const name of names.filter((one) => !flagNamed(old, one) && readsAsBundle(old, one))) {
      const isReportedAbove = above?.next.flags.includes(flag) && readsAsBundle(above.old, name);
      if (!isReportedAbove)
        report.on(spellIn(next, name)).add(true, "the name is new, and was read as a bundle of letters");
    }
  }
  if (report.isComplete) compareConstraints(scopes, above, report);
}

function harmOf(
  { name, aliases, short, required, action }: FlagDescription,
  keptUnknown: boolean,
  atRoot: boolean,
): string {
  if (required) return ", and required";
  if (keptUnknown) return ", and was kept as an argument";
  const builtins = ["help", "h", ...(atRoot && !action ? ["version"] : [])];
  return [name, short, ...aliases].some((one) => one && builtins.includes(one))
    ? ", and takes a built-in flag's name"
    : "";
}

function compareNames(
  flag: FlagDescription,
  successor: FlagDescription,
  { old, next }: Pair<Scope>,
  report: Report,
): void {
  if (flag.name !== successor.name) report.add(false, `it is renamed ${spellIn(next, successor.name)}`);
  for (const alias of flag.aliases)
    if (flagNamed(next, alias) !== successor) report.add(true, `the alias ${spellIn(old, alias)} is gone`);
  if (flag.short && next.find(flag.short) !== successor) report.add(true, `the letter -${flag.short} is gone`);
  for (const alias of successor.aliases)
    if (flagNamed(old, alias) !== flag) report.add(false, `the alias ${spellIn(next, alias)} is new`);
  if (successor.short && old.find(successor.short) !== flag) {
    report.add(
      successor.short === "h",
      `the letter -${successor.short} is new${successor.short === "h" ? ", and no longer asks for help" : ""}`,
    );
  }
}

/** The ways to type a flag that the old program did not know. */
function newWords(flag: FlagDescription, successor: FlagDescription, old: Scope): string[] {
  const names = [successor.name, ...successor.aliases].filter((name) => !flagNamed(old, name));
  const negation = !isNegatable(flag) && isNegatable(successor) ? [`no-${successor.name}`] : [];
  const letter = successor.short && !old.find(successor.short) ? [`-${successor.short}`] : [];
  return [...[...names, ...negation].map((name) => spellIn(old, name)), ...letter];
}

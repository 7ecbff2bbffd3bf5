// A constraint matters only by the old lines that it refuses, or whose flags it used to cancel.
import type { ConstraintDescription } from "../../flags/description.js";
import type { Scope } from "../../plugins/shared/scope.js";
import { presetsBelow } from "./presets.js";
import type { Report } from "./report.js";
import { flagNamed, spellIn, type Pair } from "./vocabulary.js";

/** Compares the constraints in force at a command. What the command above has reported already is left out. */
export function compareConstraints(scopes: Pair<Scope>, above: Pair<Scope> | undefined, report: Report): void {
  const reported = above && changesAt(above);
  for (const [change, breaks] of changesAt(scopes)) {
    const earlier = reported?.get(change);
    if (earlier === undefined || (breaks && !earlier)) report.add(breaks, change);
  }
}

/** Each change, and whether it breaks. */
function changesAt({ old, next }: Pair<Scope>): Map<string, boolean> {
  const nameNow = (name: string): string => flagNamed(next, name)?.name ?? name;
  const before = old.constraints.map(({ kind, flags }) => ({ kind, flags: flags.map(nameNow) }));
  const after = next.constraints;
  const spell = ({ kind, flags }: ConstraintDescription): string => {
    const names = flags.map((name) => spellIn(next, name));
    return `${kind}(${(kind === "requires" ? [names[0], ...names.slice(1).sort()] : names.sort()).join(", ")})`;
  };
  const onlyIn = (some: ConstraintDescription[], others: ConstraintDescription[]): ConstraintDescription[] =>
    some.filter((one) => !others.some((other) => spell(other) === spell(one)));

  const changes = new Map<string, boolean>();
  for (const constraint of onlyIn(after, before)) {
    const known = new Map(old.flags.map((flag) => [nameNow(flag.name), flag.required]));
    changes.set(`the constraint ${spell(constraint)} is new`, refusesOldLine(constraint, before, known));
  }
  for (const constraint of onlyIn(before, after)) {
    const freed =
      constraint.kind === "exclusive" ? pairsOf(constraint.flags).filter((pair) => !excludes(after, pair)) : [];
    const cause = freed.map(([name]) => sourceBelowLine(old, name, nameNow)).find(Boolean);
    changes.set(`the constraint ${spell(constraint)} is gone${cause ? `, so no flag cancels ${cause}` : ""}`, !!cause);
  }
  return changes;
}

/** `known` has the flags that an old line could give, each with whether it had to. */
function refusesOldLine(
  { kind, flags }: ConstraintDescription,
  before: ConstraintDescription[],
  known: Map<string, boolean>,
): boolean {
  if (kind === "atLeastOne") {
    const isImplied = before.some((one) => one.kind === kind && one.flags.every((name) => flags.includes(name)));
    return !isImplied && !flags.some((name) => known.get(name));
  }
  const pairs = pairsOf(flags).filter(([given]) => known.has(given) && (kind !== "requires" || given === flags[0]));
  if (kind === "exclusive") return pairs.some((pair) => known.has(pair[1]) && !excludes(before, pair));
  return pairs.some((pair) => !needs(before, pair));
}

/** What gives a flag a value that the line did not, and that a flag of the line could cancel. */
function sourceBelowLine(old: Scope, name: string, nameNow: (name: string) => string): string | undefined {
  const flag = old.flags.find((one) => nameNow(one.name) === name);
  if (!flag) return undefined;
  const alias = presetsBelow(old).get(flag.name);
  if (alias) return `the ${spellIn(old, flag.name)} of the alias "${alias}"`;
  if (flag.env) return `the variable ${flag.env}`;
  return flag.config !== false && old.find("config")?.origin === "plugin" ? `a config file's ${flag.name}` : undefined;
}

function pairsOf(names: readonly string[]): [string, string][] {
  return names.flatMap((one) => names.filter((other) => other !== one).map((other): [string, string] => [one, other]));
}

function excludes(constraints: readonly ConstraintDescription[], pair: [string, string]): boolean {
  return constraints.some(({ kind, flags }) => kind === "exclusive" && pair.every((name) => flags.includes(name)));
}

function needs(constraints: readonly ConstraintDescription[], [given, needed]: [string, string]): boolean {
  return constraints.some(
    ({ kind, flags }) =>
      flags.includes(needed) &&
      (kind === "together" ? flags.includes(given) : kind === "requires" && flags[0] === given),
  );
}

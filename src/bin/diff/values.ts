// What one flag or argument accepts, and what it gives.
import { isNegatable, negatedValue } from "../../flags/description.js";
import type { FlagDescription, TypeDescription } from "../../index.js";
import { quote } from "../../text/escape.js";
import { HARMLESS, NARROWS, REREADS, WIDENS, type Report } from "./report.js";

/** Compares two flags that answer to one name, in all but their names. */
export function compareFlag(old: FlagDescription, next: FlagDescription, report: Report): void {
  report.changed(true, "its value", ARITIES[old.value], ARITIES[next.value]);
  compareType(old.type, next.type, report);
  compareInput(old, next, report);
  compareDefault(old, next, report);
  report.toggled("secret", old.secret, next.secret, HARMLESS);
  report.reworded(old, next, ["description", "placeholder"]);
  if (!report.isComplete) return;
  report.toggled("greedy", old.greedy, next.greedy, REREADS);
  report.toggled("greedy after =", old.greedyAfterEquals, next.greedyAfterEquals, REREADS);
  report.toggled("verbatim", old.verbatim, next.verbatim, next.value === "required" ? WIDENS : REREADS);
  report.toggled("an action", old.action, next.action, REREADS);
  report.toggled("accepted only once", old.once, next.once, NARROWS);
  report.toggled("kept from agents", old.mcp === false, next.mcp === false, NARROWS);
  report.toggled("local", old.local, next.local, HARMLESS);
  report.changed(fileAccess(next) < fileAccess(old), "its config option", old.config, next.config);
  if (old.secret || next.secret) {
    report.toggled("negatable", isNegatable(old), isNegatable(next), WIDENS);
  } else {
    report.changed(true, "its implicit value", old.implicit, next.implicit);
    report.changed(isNegatable(old), "its negated value", negatedValue(old, old.type), negatedValue(next, next.type));
  }
}

/** Compares what flags and arguments share: being required, and a variable. */
export function compareInput(
  old: { required: boolean; env?: string },
  next: { required: boolean; env?: string },
  report: Report,
): void {
  report.toggled("required", old.required, next.required, NARROWS);
  if (old.env && old.env !== next.env) report.add(true, `the variable ${old.env} is gone`);
  if (next.env && old.env !== next.env) report.add(false, `the variable ${next.env} is new`);
}

/** Any change of type breaks, but from a choice to a string. */
export function compareType(old: TypeDescription, next: TypeDescription, report: Report): void {
  const isLoosened = old.kind === "choice" && next.kind === "string" && old.list === next.list && !next.pattern;
  report.changed(!isLoosened, "its type", nameOf(old), nameOf(next));
  report.changed(true, "its separator", old.separator, next.separator);
  if (nameOf(old) !== nameOf(next)) return;
  if (old.item && next.item) compareType(old.item, next.item, report);
  if (old.map && next.map) compareType(old.map, next.map, report);
  if (report.isComplete) {
    report.toggled("octal", old.octal, next.octal, REREADS);
    report.toggled("trimmed", old.trim, next.trim, REREADS);
    report.toggled("read from a file", old.contents, next.contents, REREADS);
    report.toggled("read without its last line break", old.line, next.line, REREADS);
    report.changed((next.minimum ?? -Infinity) > (old.minimum ?? -Infinity), "its minimum", old.minimum, next.minimum);
    report.changed((next.maximum ?? Infinity) < (old.maximum ?? Infinity), "its maximum", old.maximum, next.maximum);
    report.changed(!!next.pattern, "its pattern", old.pattern, next.pattern);
  }
  if (old.choices && next.choices) compareChoices(old.choices, next.choices, report);
  for (const { name, flags } of old.variants ?? []) {
    const variant = next.variants?.find((one) => one.name === name);
    if (variant) compareKeys(flags, variant.flags, report.on(name));
  }
}

const ARITIES = { required: "needed", optional: "optional", none: "not taken" };

function nameOf({ kind, list, map, item }: TypeDescription): string {
  // Releases before 0.3 described a list of maps as a map.
  if (map || item?.map) return "map";
  return list ? `list of ${kind}` : kind;
}

function fileAccess({ config }: FlagDescription): number {
  return [false, "user", undefined].indexOf(config);
}

function compareChoices(old: readonly string[], next: readonly string[], report: Report): void {
  for (const choice of old) if (!next.includes(choice)) report.add(true, `the choice ${quote(choice)} is gone`);
  for (const choice of next) if (!old.includes(choice)) report.add(false, `the choice ${quote(choice)} is new`);
}

function compareKeys(old: readonly FlagDescription[], next: readonly FlagDescription[], report: Report): void {
  const namesOf = ({ name, aliases, short }: FlagDescription): string[] => [
    name,
    ...aliases,
    ...(short ? [short] : []),
  ];
  const successors = old.map((key) => next.find((one) => namesOf(key).every((name) => namesOf(one).includes(name))));
  for (const [index, key] of old.entries()) {
    if (successors[index]) compareFlag(key, successors[index], report.on(key.name));
    else report.on(key.name).add(true, "the key, or one of its names, is gone");
  }
  for (const key of next)
    if (!successors.includes(key))
      report.on(key.name).add(key.required, key.required ? "the key is new, and required" : "the key is new");
}

/** A secret's default is not written down, and `defaultText` stands for one that differs from run to run. */
function compareDefault(old: FlagDescription, next: FlagDescription, report: Report): void {
  if (old.secret || next.secret) return;
  const [before, after] = [old, next].map(defaultOf);
  if (report.isComplete) {
    const isWords = [old, next].some((flag) => flag.default !== undefined && flag.defaultValue === undefined);
    report.changed(!isWords, isWords ? "the text of its default" : "its default", before, after);
    return;
  }
  // Format 1 has only a text, none for a zero value, and an octal number in decimal.
  const spellings = ({ default: text, defaultValue }: FlagDescription): unknown[] => [
    text,
    ...(typeof defaultValue === "number" && defaultValue ? [String(defaultValue)] : []),
  ];
  const isSame = spellings(old).some((text) => spellings(next).includes(text));
  if (!isSame) report.changed(true, "its default", old.default, next.default);
}

function defaultOf(flag: FlagDescription): unknown {
  return flag.defaultValue === undefined ? flag.default : flag.defaultValue;
}

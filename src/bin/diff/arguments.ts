import type { ArgumentDescription, CommandDescription } from "../../index.js";
import { NARROWS, REREADS, WIDENS, type Report } from "./report.js";
import { compareInput, compareType } from "./values.js";

/** Compares what two commands take after their flags. */
export function compareArguments(old: CommandDescription, next: CommandDescription, report: Report): void {
  const leading = ({ args }: CommandDescription): ArgumentDescription[] =>
    args.filter(({ afterDashes }) => !afterDashes);
  const trailing = ({ args }: CommandDescription): ArgumentDescription[] =>
    args.filter(({ afterDashes }) => afterDashes);
  // A new argument takes words that were dropped before; one after `--` takes them from the others.
  const dropsSurplus = old.strict === false;
  compareInOrder(leading(old), leading(next), dropsSurplus, report);
  compareInOrder(trailing(old), trailing(next), dropsSurplus || leading(old).length > 0, report);
  const isBlankNoMore =
    dropsSurplus &&
    old.args.some(({ required, rest }, index) => required && !rest && next.args[index]?.required === false);
  if (isBlankNoMore) report.add(true, "a missing argument that was empty is now undefined");
  const losesItsTurn = ({ required }: ArgumentDescription, index: number, all: ArgumentDescription[]): boolean =>
    required && all.slice(0, index).some((one) => !one.required) && leading(next)[index]?.required === false;
  if (leading(old).some(losesItsTurn))
    report.add(true, "an argument that was filled first now waits for the optional ones before it");
  if (!report.isComplete) return;
  report.toggled("reading its arguments from config files", old.configArguments, next.configArguments, WIDENS);
  report.toggled("raw", old.raw, next.raw, REREADS);
  report.toggled(
    "stopping its flags at the first argument",
    old.interspersed === false,
    next.interspersed === false,
    REREADS,
  );
  report.toggled("keeping unknown flags", old.keepUnknown, next.keepUnknown, WIDENS);
  report.toggled("strict", old.strict !== false, next.strict !== false, NARROWS);
}

/** Whether a word that names no command could stand after a command's name. */
export function takesArguments({ args, strict, kind, commands, aliasOf }: CommandDescription): boolean {
  if (aliasOf || commands.some((command) => command.fallback)) return true;
  const defaultCommand = commands.find((command) => command.default);
  if (defaultCommand) return takesArguments(defaultCommand);
  return kind === "command" && (args.length > 0 || strict === false);
}

function compareInOrder(
  old: ArgumentDescription[],
  next: ArgumentDescription[],
  takesFromOthers: boolean,
  report: Report,
): void {
  for (const [index, before] of old.entries()) {
    const on = report.on(`<${before.name}>`);
    const after = next[index];
    const place = next.findIndex(({ name }) => name === before.name);
    if (place >= 0 && place !== index) on.add(true, `it moved from place ${index + 1} to ${place + 1}`);
    else if (!after || (place < 0 && old.some(({ name }) => name === after.name))) on.add(true, "the argument is gone");
    else compareArgument(before, after, on);
  }
  for (const { name, required } of next.slice(old.length).filter((arg) => !old.some((one) => one.name === arg.name))) {
    const note =
      (required && ", and required") || (takesFromOthers && ", and takes words that had another meaning") || "";
    report.on(`<${name}>`).add(!!note, `the argument is new${note}`);
  }
}

function compareArgument(old: ArgumentDescription, next: ArgumentDescription, report: Report): void {
  if (old.name !== next.name) report.add(false, `it is renamed <${next.name}>`);
  report.toggled("repeatable", old.rest, next.rest, REREADS);
  compareType(old.type, next.type, report);
  compareInput(old, next, report);
  if (old.description !== next.description) report.add(false, "its wording changed");
}

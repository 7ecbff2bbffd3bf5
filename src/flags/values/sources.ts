// Sources fill flags from the highest down, so a value once set is never taken back.
import type { Host } from "../../host/host.js";
import { withoutColor } from "../../text/escape.js";
import type { ParseContext, ValueType } from "../types/value-type.js";
import type { DeclaredFlag } from "./declared-flag.js";
import type { FlagSource } from "./options.js";
import type { FlagTable } from "./table.js";

/** Gives the flags that are still open the values of their variables. An empty variable is unset. */
export function readEnvironment(table: FlagTable, context: ParseContext): void {
  for (const flag of table.flags) if (flag.variable) readVariable(flag, table, context);
}

/** Gives some flags the values of their variables, and passes over a value that is refused. */
export function readVariablesWherePossible(
  flags: readonly DeclaredFlag[],
  table: FlagTable,
  context: ParseContext,
): void {
  for (const flag of flags) {
    try {
      readVariable(flag, table, context);
    } catch {
      flag.reset();
    }
  }
}

/** Gives one flag the value of its variable, if it is still open. */
export function readVariable(flag: DeclaredFlag, table: FlagTable, context: ParseContext): void {
  const text = flag.variable && context.env[flag.variable];
  if (typeof text !== "string" || !text || !isOpen(flag, table, "env") || twinOf(flag, table)) return;
  const { implicit, negated } = flag.options;
  const word = flag.type.traits?.choices?.includes(text) ? undefined : text.toLowerCase();
  const isCount = flag.type.traits?.kind === "count" && !flag.type.traits.item;
  if (word === "false" && negated !== undefined) flag.negate("env", context, flag.variable);
  else if (word === "true" && implicit === true) flag.assign(undefined, "env", context, flag.variable);
  else if (isCount && (word === "true" || word === "false")) flag.store(Number(word === "true"), "env", flag.variable);
  else for (const one of textsOfVariable(text, flag.type)) flag.assign(one, "env", context, flag.variable);
}

/** A list or a map is split at commas, unless it has a separator of its own. A variant's commas are its own. */
function textsOfVariable(text: string, { traits }: ValueType<unknown>): string[] {
  const { item, separator } = traits ?? {};
  if (!item || (separator ?? ",") !== "," || item.traits?.kind === "variant") return [text];
  const parts = text.split(",");
  const last = parts.length - 1;
  const items = parts
    .map((part, index) => (index ? part.trimStart() : part))
    .map((part, index) => (index < last ? part.trimEnd() : part));
  if (last && !items[last]) items.pop();
  return separator ? [items.join(",")] : items;
}

/** Another flag for which `envPrefix` makes the same variable, as for `-d` and `-D`. */
function twinOf(flag: DeclaredFlag, table: FlagTable): DeclaredFlag | undefined {
  if (flag.options.env) return undefined;
  const twins = table.flags.filter(
    (one) => one.variable === flag.variable && !one.options.env && !table.isReplacedSetting(one),
  );
  return twins.includes(flag) ? twins.find((other) => other !== flag) : undefined;
}

/** Warns of each variable that is set, and that fits two flags and so sets neither. */
export function warnOfSharedVariables(table: FlagTable, program: { name: string }, host: Host): void {
  for (const flag of table.envPrefix ? table.flags : []) {
    const twin = flag.variable && host.env[flag.variable] && twinOf(flag, table);
    if (!twin || table.flags.indexOf(twin) < table.flags.indexOf(flag)) continue;
    host.write(
      "stderr",
      `${program.name}: warning: ignoring ${flag.variable}, which fits both ${flag.label} and ${twin.label}\n`,
    );
  }
}

/** Whether a source may set the flag: no higher source has set it, or ruled it out. */
export function isOpen(flag: DeclaredFlag, table: FlagTable, source: FlagSource): boolean {
  if (flag.source !== "default" || flag.action || table.borrowed.has(flag) || table.isReplacedSetting(flag))
    return false;
  return !rivalsOf(flag, table).some((rival) => rival.source !== source);
}

/** The flags that rule this one out: those given that exclude it, and those turned off that it needs. */
export function rivalsOf(flag: DeclaredFlag, table: FlagTable, seen: DeclaredFlag[] = []): DeclaredFlag[] {
  return table.constraints.flatMap(({ kind, flags }) => {
    if (kind === "atLeastOne" || !(kind === "requires" ? flags[0] === flag : flags.includes(flag))) return [];
    const others = flags.filter((other) => other !== flag && !seen.includes(other));
    if (kind === "exclusive") return others.filter((other) => other.present);
    return others.flatMap((other) => {
      if (other.source === "default") return rivalsOf(other, table, [...seen, ...flags]);
      return other.present ? [] : other;
    });
  });
}

/** Warns once of each deprecated flag that was set. */
export function warnOfDeprecated(table: FlagTable, program: { name: string }, host: Host): void {
  for (const flag of table.flags) {
    if (flag.options.deprecated && flag.source !== "default" && !table.borrowed.has(flag)) {
      host.write("stderr", deprecation(program.name, flag.label, flag.options.deprecated));
    }
  }
}

/** The warning for a deprecated flag or command. */
export function deprecation(program: string, subject: string, advice: true | string): string {
  return `${program}: warning: ${subject} is deprecated${advice === true ? "" : `: ${withoutColor(advice)}`}\n`;
}

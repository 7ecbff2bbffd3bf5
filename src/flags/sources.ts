// Sources fill flags from the highest down, so a value once set is never taken back.
import type { Host } from "../host/host.js";
import type { DeclaredFlag, FlagSource } from "./flag.js";
import type { FlagTable } from "./table.js";
import type { ParseContext } from "./types/value-type.js";

/** Gives the flags that are still open the values of their variables. An empty variable is unset. */
export function readEnvironment(table: FlagTable, context: ParseContext): void {
  for (const flag of table.flags) if (flag.variable) readVariable(flag, table, context);
}

/** Gives one flag the value of its variable, if it is still open. */
export function readVariable(flag: DeclaredFlag, table: FlagTable, context: ParseContext): void {
  const text = flag.variable && context.env[flag.variable];
  if (typeof text !== "string" || !text || !isOpen(flag, table, "env")) return;
  const { item, separator } = flag.type.traits ?? {};
  // A list with its own separator splits the text itself, and a variant's commas are its own.
  const texts = item && !separator && item.traits?.kind !== "variant" ? text.split(",") : [text];
  for (const one of texts) flag.assign(one, "env", context, flag.variable);
}

/** Whether a source may set the flag: no higher source has set it, or a flag that excludes it. */
export function isOpen(flag: DeclaredFlag, table: FlagTable, source: FlagSource): boolean {
  return flag.source === "default" && !flag.action && !rivalsOf(flag, table).some((rival) => rival.source !== source);
}

/** The flags that are given and that exclude this one. */
export function rivalsOf(flag: DeclaredFlag, { constraints }: FlagTable): DeclaredFlag[] {
  const exclusions = constraints.filter(({ kind, flags }) => kind === "exclusive" && flags.includes(flag));
  return exclusions.flatMap(({ flags }) => flags.filter((rival) => rival !== flag && rival.present));
}

/** Warns once of each deprecated flag that was set. */
export function warnOfDeprecated(table: FlagTable, program: { name: string }, host: Host): void {
  for (const flag of table.flags) {
    if (flag.options.deprecated && flag.source !== "default") {
      host.write("stderr", deprecation(program.name, flag.label, flag.options.deprecated));
    }
  }
}

/** The warning for a deprecated flag or command. */
export function deprecation(program: string, subject: string, advice: true | string): string {
  return `${program}: warning: ${subject} is deprecated${advice === true ? "" : `: ${advice}`}\n`;
}

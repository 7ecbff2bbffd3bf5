// What `app.check` refuses in a program that has the plugin.
import { DefinitionError, type CommandDescription, type ProgramDescription } from "../../index.js";
import { commandsIn } from "../shared/commands-in.js";
import type { ConfigOptions } from "./options.js";

/** Throws for the first part of a program that clashes with the plugin. */
export function checkProgram(program: ProgramDescription, options: ConfigOptions, strict: boolean): void {
  const commands = commandsIn(program);
  if (strict) commands.forEach(refuseOwnConfigFlag);
  if (!options.profiles) return;
  commands.forEach(refuseProfileKeys);
  const names = commands.map(({ path }) => path.join(" "));
  const stray = creatorsOf(options, program.separator).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new DefinitionError(`profiles.createdBy lists "${stray}", which is not a command; correct or remove it`);
}

/** The commands that may make a profile, each with spaces between its words. */
export function creatorsOf({ profiles }: ConfigOptions, separator = " "): string[] {
  const { createdBy = [] } = typeof profiles === "object" ? profiles : {};
  return createdBy.map((name) => name.replaceAll(separator, " "));
}

function refuseOwnConfigFlag(command: CommandDescription): void {
  if (!ownNamesOf(command).includes("config")) return;
  throw new DefinitionError(
    `${titleOf(command)}: its own config flag replaces the config plugin's, so the file that it names is never read; remove it, and pass config({ flag }) for a letter or a variable`,
  );
}

function refuseProfileKeys(command: CommandDescription): void {
  const { path, args, configArguments } = command;
  const keys = [...ownNamesOf(command), ...(configArguments ? args.map(({ name }) => name) : [])];
  const taken = keys.find((key) => /^profiles?$/i.test(key));
  if (taken)
    throw new DefinitionError(`${titleOf(command)}: config({ profiles }) has taken the name "${taken}"; rename yours`);
  if (path.join(" ") === "profiles")
    throw new DefinitionError(`${titleOf(command)}: its table in a config file holds the profiles; rename it`);
}

function ownNamesOf({ flags }: CommandDescription): string[] {
  return flags.flatMap(({ name, aliases, origin }) => (origin === "user" ? [name, ...aliases] : []));
}

function titleOf({ path }: CommandDescription): string {
  return path.length ? `command "${path.join(" ")}"` : "the root command";
}

// What a file may set, as a program's description has it.
import { isNegatable } from "../../../flags/description.js";
import { spell } from "../../../flags/style.js";
import type { FlagDescription, ProgramDescription } from "../../../index.js";
import { flatten, type Scope } from "../../shared/scope.js";
import type { Settable } from "./command-keys.js";

/** A flag or an argument, as a description has it. The commands that inherit a flag share one object. */
export type Described = Settable & Pick<FlagDescription, "description" | "origin"> & Partial<FlagDescription>;

/** The flags and arguments of each command that a file may set. */
export function settablesOf(program: ProgramDescription): Map<Scope, Described[]> {
  const scopes = flatten(program);
  const describe = (flag: FlagDescription, path: readonly string[]): Described => ({
    ...flag,
    path,
    label: spell(flag.name, program.style),
    negatable: isNegatable(flag),
  });
  // A command reads a plugin's global setting even where its own flag has taken the name.
  const settings = new Map(globalSettings(program, scopes).map((flag) => [flag.name, describe(flag, [])]));
  const isOwn = ({ name, origin, setting, action }: FlagDescription): boolean =>
    !action && (origin === "user" || (!!setting && !settings.has(name)));
  const declared = new Map(
    scopes.flatMap(({ command }) => command.flags.filter(isOwn).map((flag) => [flag, describe(flag, command.path)])),
  );
  const inForce = (scope: Scope): Described[] => scope.flags.flatMap((flag) => declared.get(flag) ?? []);
  return new Map(scopes.map((scope) => [scope, [...settings.values(), ...inForce(scope), ...argumentsOf(scope)]]));
}

/** Where a `local` flag of the root has a setting's name, the description lists the setting further down. */
function globalSettings(program: ProgramDescription, scopes: readonly Scope[]): FlagDescription[] {
  const locals = program.flags.flatMap(({ name, aliases, local }) => (local ? [name, ...aliases] : []));
  const displaced = scopes.flatMap(({ command }) => command.flags.filter(({ name }) => locals.includes(name)));
  return [...program.flags, ...displaced].filter(({ setting }) => setting);
}

function argumentsOf(scope: Scope): Described[] {
  const { args, configArguments, path } = scope.command;
  const open = configArguments ? args.filter(({ name }) => scope.find(name)?.origin !== "user") : [];
  return open.map(({ name, description, type, rest, env }) => ({
    name,
    aliases: [],
    label: `<${name}>`,
    description,
    env,
    path,
    origin: "user",
    type: { ...type, list: rest },
  }));
}

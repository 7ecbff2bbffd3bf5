// From commander's declarations to cmdrule's, by the tables of the migration guide.
import { types, type ValueType } from "../../../index.js";
import { PROGRAM } from "../../../inspect/inspector.js";
import {
  Translation,
  UNCHECKED,
  type ArgumentPlan,
  type CommandPlan,
  type FlagPlan,
  type ForeignProgram,
} from "../program.js";
import { opinionOf, type Commander } from "./opinion.js";
import type { ArgumentSnapshot, CommandSnapshot, OptionSnapshot } from "./snapshot.js";

/** Translates a program. Commander's grammar differs in its corners, so its own parser may overrule a finding. */
export function translateCommander(
  root: CommandSnapshot,
  library: Commander,
  name: string,
  version: string,
): ForeignProgram {
  const translation = new Translation(name, root.state._version ?? version, {
    description: root.state._description ?? "",
    usageExitCode: 1,
    hasHelpCommand: root.helpCommand === "help",
  });
  /** The short names of more than one letter, such as `-cr`, which cmdrule would read as a bundle. */
  const longShorts = new Set<string>();

  const add = (command: CommandSnapshot, path: string[], parent?: CommandSnapshot): void => {
    const shown = path.join(" ") || name;
    const { state, options, args, commandEvents } = command;
    for (const { short = "" } of options) if (/^-[^-]./.test(short)) longShorts.add(short);
    for (const { long, short, hasParser } of options)
      if (hasParser) translation.gap("the values of", long ?? short ?? "");
    for (const arg of args) if (arg.hasParser) translation.gap("the values of", `<${nameOf(arg)}>`);
    if (state._executableHandler) translation.gap("the separate executable of", shown);
    if (commandEvents.includes("command:*") || state._name === "*")
      translation.gap("unknown commands of", path.slice(0, state._name === "*" ? -1 : undefined).join(" ") || name);
    if (state._name === "*" || !translation.add(path, planOf(command, parent))) return;
    for (const child of command.commands) add(child, [...path, child.state._name], command);
  };
  add(root, []);

  return {
    program: translation.app[PROGRAM],
    get unchecked() {
      return translation.unchecked;
    },
    respell: (words) => words.map((word) => (longShorts.has(word) ? `-${word}` : word)),
    tolerates: (words) => opinionOf(root, library, words),
  };
}

function planOf(command: CommandSnapshot, parent: CommandSnapshot | undefined): CommandPlan {
  const { state, options, commands, hasAction, helpFlags } = command;
  const isSeparate = state._executableHandler;
  const local = !!(state._enablePositionalOptions || state._passThroughOptions) && commands.length > 0;
  const ordinary = options.filter(({ isVersion }) => !isVersion);
  const args = isSeparate ? [] : command.args.map(argumentOf);
  const takesSurplus = isSeparate || ((state._allowExcessArguments || state._allowUnknownOption) && !commands.length);
  const surplus = {
    name: isSeparate ? "word" : "ignored",
    description: "",
    type: types.string,
    required: false,
    rest: true,
  };
  const ownHelp = helpFlags.filter((flag) => flag !== "-h" && flag !== "--help");
  return {
    description: state._description ?? "",
    runs: !state._defaultCommandName && (hasAction || !commands.length),
    args: takesSurplus && !args.at(-1)?.rest ? [...args, surplus] : args,
    flags: ordinary.flatMap((option) => flagsOf(option, ordinary, local)),
    actions: [
      ...options
        .filter(({ isVersion }) => isVersion)
        .map((option) => ({ ...namesOf(option, local), description: option.description ?? "" })),
      ...ownHelp.map((flag) => ({
        ...namesOf({ [flag.startsWith("--") ? "long" : "short"]: flag }, false),
        description: "Output the help.",
      })),
    ],
    exclusive: ordinary.flatMap((option) =>
      (option.conflictsWith ?? []).map((other) => [
        baseOf(option),
        ordinary.map(baseOf).find((one) => camelCase(one) === other) ?? "",
      ]),
    ),
    options: {
      ...(parent && {
        aliases: state._aliases,
        hidden: state._hidden,
        default: parent.state._defaultCommandName === state._name,
      }),
      summary: state._summary || undefined,
      raw: isSeparate,
      keepUnknown: state._allowUnknownOption && !commands.length,
      interspersed: !state._passThroughOptions,
    },
  };
}

/** `--no-git` is one side of the flag `git`. cmdrule has no letter for a negation, so that becomes a flag of its own. */
function flagsOf(option: OptionSnapshot, all: readonly OptionSnapshot[], local: boolean): FlagPlan[] {
  const { required, optional, variadic, description = "", hidden, defaultValue } = option;
  const opposite = all.find((other) => other.negate !== option.negate && baseOf(other) === baseOf(option));
  const { names, options } = namesOf(option, local);
  if (option.negate) {
    const letter = namesOf({ short: option.short }, local);
    const positive = {
      names: [baseOf(option)],
      type: types.bool,
      initial: defaultValue ?? true,
      description,
      options: { local, hidden },
    };
    return [
      ...(opposite ? [] : [positive]),
      { ...letter, type: types.bool, initial: false, description, options: { ...letter.options, hidden: true } },
    ];
  }
  const takesValue = required || optional;
  const type = takesValue ? typeOf(option) : types.bool;
  return [
    {
      names,
      type: variadic ? types.list(type) : type,
      initial: defaultValue ?? (takesValue ? undefined : false),
      description,
      options: {
        ...options,
        hidden,
        env: option.envVar,
        required: option.mandatory && defaultValue === undefined,
        verbatim: takesValue,
        greedy: variadic || optional,
        implicit: optional ? (option.presetArg ?? true) : undefined,
        negated: opposite && takesValue ? false : undefined,
      },
    },
  ];
}

/** Commander also lets `short` be a second long name, or have several letters. */
function namesOf(
  { long, short }: Pick<OptionSnapshot, "long" | "short">,
  local: boolean,
): Pick<FlagPlan, "names" | "options"> {
  const letter = short?.length === 2 ? short.slice(1) : undefined;
  const names = [long, letter ? undefined : short].flatMap((flag) => flag?.replace(/^--?/, "") ?? []);
  return { names, options: { short: letter, local } };
}

function argumentOf(arg: ArgumentSnapshot): ArgumentPlan {
  return {
    name: nameOf(arg),
    description: arg.description ?? "",
    type: typeOf(arg),
    required: arg.required,
    rest: arg.variadic,
  };
}

function typeOf({ argChoices, hasParser }: OptionSnapshot | ArgumentSnapshot): ValueType<unknown> {
  if (argChoices?.length) return types.choice(...argChoices);
  return hasParser ? UNCHECKED : types.string;
}

function nameOf({ _name, name }: ArgumentSnapshot): string {
  return _name ?? name ?? "";
}

function baseOf({ long, short = "", negate }: OptionSnapshot): string {
  return (long ?? short).replace(negate ? /^--no-/ : /^--?/, "");
}

function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_all, letter: string) => letter.toUpperCase());
}

// A commander program as plain data, which can leave the process that loaded it. Commander has no public way to read
// much of this, so the names with an underscore are its own, as they are from version 7 to 15.

/** What an option and an argument share. */
interface InputSnapshot {
  readonly description?: string;
  readonly required: boolean;
  readonly variadic: boolean;
  readonly defaultValue?: unknown;
  /** Only if they are enforced: a parser of the program's own replaces the check. */
  readonly argChoices?: readonly string[];
  readonly hasParser: boolean;
}

/** An `Option`. `required` and `optional` are about its value. */
export interface OptionSnapshot extends InputSnapshot {
  readonly short?: string;
  readonly long?: string;
  readonly optional: boolean;
  readonly negate: boolean;
  readonly mandatory: boolean;
  readonly hidden: boolean;
  readonly envVar?: string;
  readonly presetArg?: unknown;
  readonly conflictsWith?: readonly string[];
  /** Whether it prints the version, or has a listener of the program's own, which may end the run. */
  readonly isVersion: boolean;
  readonly hasListener: boolean;
}

/** An `Argument`. In version 7 it is a plain object with a `name`. */
export interface ArgumentSnapshot extends InputSnapshot {
  readonly _name?: string;
  readonly name?: string;
}

/** A `Command`. */
export interface CommandSnapshot {
  /** Its fields that are plain values or lists of words. */
  readonly state: {
    readonly _name: string;
    readonly _aliases: readonly string[];
    readonly _description?: string;
    readonly _summary?: string;
    readonly _version?: string;
    readonly _hidden?: boolean;
    readonly _allowUnknownOption: boolean;
    readonly _allowExcessArguments: boolean;
    readonly _executableHandler: boolean;
    readonly _defaultCommandName: string | null;
    readonly _enablePositionalOptions?: boolean;
    readonly _passThroughOptions?: boolean;
  };
  readonly options: readonly OptionSnapshot[];
  readonly args: readonly ArgumentSnapshot[];
  readonly commands: readonly CommandSnapshot[];
  readonly hasAction: boolean;
  /** The events such as `command:*` that it listens for. */
  readonly commandEvents: readonly string[];
  /** The flags that ask for help, and the name of the command that does. */
  readonly helpFlags: readonly string[];
  readonly helpCommand: string | undefined;
}

/** What the probe found in a module. */
export type Probed =
  | { readonly kind: "commander"; readonly library: string; readonly program: CommandSnapshot }
  | { readonly kind: "cmdrule" }
  | { readonly kind: "error"; readonly message: string }
  | { readonly kind: "nothing" | "exit" };

interface LiveInput {
  readonly parseArg?: unknown;
  readonly argChoices?: string[];
  readonly defaultValue?: unknown;
  readonly presetArg?: unknown;
}

/** The part of a live `Command` that is read. */
export interface LiveCommand {
  readonly parent: LiveCommand | null;
  readonly commands: LiveCommand[];
  readonly options: (LiveInput & { name(): string; attributeName(): string })[];
  readonly registeredArguments?: LiveInput[];
  readonly _args: LiveInput[];
  readonly _actionHandler: unknown;
  readonly _versionOptionName?: string;
  readonly _hasHelpOption?: boolean;
  readonly _helpShortFlag?: string;
  readonly _helpLongFlag?: string;
  readonly _helpCommandName?: string;
  _getHelpOption?(): { short?: string; long?: string } | null;
  _getHelpCommand?(): { name(): string } | null;
  _hasImplicitHelpCommand?(): boolean;
  eventNames(): (string | symbol)[];
  listenerCount(event: string): number;
}

/** Copies a command and all below it. */
export function snapshotOf(command: LiveCommand): CommandSnapshot {
  const help = command._getHelpOption
    ? command._getHelpOption()
    : command._hasHelpOption && { short: command._helpShortFlag, long: command._helpLongFlag };
  const options = command.options.map((option) => ({
    ...inputOf(option),
    isVersion: option.attributeName() === command._versionOptionName,
    hasListener: command.listenerCount(`option:${option.name()}`) > 1,
  }));
  return {
    state: plainFieldsOf(command) as CommandSnapshot["state"],
    options: options as OptionSnapshot[],
    args: (command.registeredArguments ?? command._args).map(inputOf) as ArgumentSnapshot[],
    commands: command.commands.map(snapshotOf),
    hasAction: !!command._actionHandler,
    commandEvents: command
      .eventNames()
      .map(String)
      .filter((event) => event.startsWith("command:")),
    helpFlags: help ? [help.long, help.short].flatMap((flag) => flag ?? []) : [],
    helpCommand: command._hasImplicitHelpCommand?.() ? command._helpCommandName : command._getHelpCommand?.()?.name(),
  };
}

function inputOf(input: LiveInput): object {
  const checksChoices = String(input.parseArg).includes("Allowed choices are");
  return {
    ...plainFieldsOf(input),
    defaultValue: plain(input.defaultValue),
    argChoices: checksChoices ? input.argChoices?.map(String) : undefined,
    hasParser: !!input.parseArg && !checksChoices,
  };
}

/** What JSON keeps of a value. */
function plain(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(value)) as unknown;
  } catch {
    return undefined;
  }
}

function plainFieldsOf(object: object): object {
  const isPlain = (value: unknown): boolean =>
    Array.isArray(value)
      ? value.length > 0 && value.every((item) => typeof item === "string")
      : value === null || ["string", "boolean", "number"].includes(typeof value);
  return {
    _aliases: [],
    ...Object.fromEntries(Object.entries(object).filter(([key, value]) => key !== "parent" && isPlain(value))),
  };
}

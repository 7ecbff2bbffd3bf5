// All that a plugin can see and do.
import type { FlagSet } from "../flags/declaring/flag-set.js";
import type { Flag } from "../flags/declaring/flag.js";
import type { FlagDescription, Origin, TypeDescription } from "../flags/description.js";
import type { ParseContext, ValueType } from "../flags/types/value-type.js";
import type { FlagSource } from "../flags/values/options.js";
import type { Awaitable } from "../promises.js";
import type { LayoutDescription } from "./columns.js";
import type { Context, Middleware } from "./context.js";
import type { CommandDescription, ProgramDescription } from "./description.js";
import type { FolderOptions } from "./folder.js";
import type { ProvidedCommand, ProviderIdentity } from "./provider.js";
import type { CommandSource, RuleOptions } from "./rule.js";

/** An addition to any application. */
export interface Plugin {
  /** A later plugin of the same name replaces this one. */
  readonly name: string;
  /** Called once, by `app.plugin`, to add commands. */
  install?(app: PluginHost): void;
  /**
   * Called for each command line and each description. It declares global flags, and returns the hooks that use them.
   * cmdrule always passes `context`, whose line has not been read yet.
   */
  prepare?(fs: FlagSet, app: PluginHost, context?: Context): PluginHooks | void;
  /**
   * Called by `app.run` before it reads the line, for a plugin that starts copies of the program. If it gives a promise,
   * this process is such a copy: it runs no command, and exits when the promise settles.
   */
  background?(env: Context["env"]): Promise<unknown> | undefined;
  /** Called before each command line is read, to give commands for that line only. `app.describe` and `app.check` never call it. */
  provide?(line: Pick<Context, "env">): Awaitable<readonly Provider[]>;
  /** Called by `app.check`, to throw a DefinitionError for a tree that the plugin cannot serve. */
  check?(program: ProgramDescription, options?: { readonly strict?: boolean }): void;
}

/** Commands whose code is loaded only when one of them is needed. They count as the program's own, but take no name from it. */
export interface Provider extends ProviderIdentity {
  /** Its commands. Each stands before those that are nested in it. */
  readonly commands: readonly ProvidedCommand[];
  /** Gives the plugin whose `install` adds those commands. */
  load(): Awaitable<Plugin>;
}

/** The application as a plugin sees it. */
export interface PluginHost {
  /** The program's name. */
  readonly name: string;
  /** The program's version. */
  readonly version: string;
  /** Adds a command, unless the user has one of that name. */
  rule(command: CommandSource, name: string, usage?: string, options?: RuleOptions): void;
  /** Registers a class that has its own `@Rule`, as `app.add` does. It counts as a command of the program's own. */
  add?(command: CommandSource, name: string): void;
  /** Registers each module of a folder, as `app.folder` does. They count as commands of the program's own. */
  folder?(urlOrPath: { readonly href: string } | string, options?: FolderOptions): void;
  /**
   * Describes the program. With `load: false`, lazy commands stay unloaded. With a command's words as `only`, it
   * describes just that command and those above and below it. `providers` takes the place of what `provide` gave.
   * With `check`, it throws what any plugin's `check` does.
   */
  describe(
    context: ParseContext,
    options?: { load?: boolean; only?: readonly string[]; providers?: readonly Provider[]; check?: boolean },
  ): Promise<ProgramDescription>;
  /** Gives the names of the user's commands, without loading or building any of them. */
  outline?(): CommandOutline;
  /** Reads an unfinished command line, running nothing, and says what its last word may be. */
  locate(words: readonly string[], context: Context): Promise<Position>;
  /** Gives the values that a command line's flags would have, from every source but a prompt. It runs nothing. */
  resolve?(words: readonly string[], context: ParseContext, options?: ResolveOptions): Promise<ResolvedFlag[]>;
  /** Gives the global flags that the running line has, and those of the groups above its command, in the order typed. */
  flagsAbove?(context: Context): Promise<GivenFlag[]>;
}

/** The options of `resolve`. */
export interface ResolveOptions {
  /** The names of the flags to give. A bad value of any other flag then does no harm. */
  only?: readonly string[];
  /** Gives only the flags of the user or of the plugins, also those whose names another flag has taken. */
  origin?: Origin;
  /** With `false`, no variable is read. */
  variables?: boolean;
  /** Is called in place of the plugins' own `supply`, also for a standalone command. */
  supply?: PluginHooks["supply"];
  /** With `false`, a type that must be awaited is not parsed. Its flag has the right source, and its default value. */
  wait?: boolean;
  /** Any object. Lines that are given the same one are read together, so that a config file is read once for all. */
  batch?: object;
}

/** A flag with its value, as plain data. An argument that a config file may give counts as a flag. */
export interface ResolvedFlag {
  /** The name, without dashes. */
  readonly name: string;
  /** The value that `run` would get, even if it is secret. For a `func` or a `var`, it is the text. */
  readonly value: unknown;
  /** Where the value came from. */
  readonly source: FlagSource;
  /** The file or the variable that gave the value, if one did. */
  readonly place: string | undefined;
  /** Who declared it. */
  readonly origin: Origin;
  /** Whether the value must not be shown. */
  readonly secret: boolean;
  /** Whether the value is false or stands for nothing, as after `-no-name`, so that no constraint counts it. */
  readonly off: boolean;
  /** The value as a user would type it, with one text for each item of a list or a map. */
  readonly texts: readonly string[];
}

/** One appearance of a flag on a command line. */
export interface GivenFlag {
  /** The flag. */
  readonly flag: FlagDescription;
  /** The words of the command that declares it. */
  readonly path: readonly string[];
  /** Its values as typed: none if it stood bare, and several if it is greedy. */
  readonly texts: readonly string[];
  /** Whether it was written as `-no-name`. */
  readonly negated: boolean;
}

/** A command's place in the tree. */
export interface CommandOutline {
  /** Its last word. */
  readonly name: string;
  /** False for a lazy command that has not been needed yet. */
  readonly loaded: boolean;
  /** What is nested in it. */
  readonly commands: readonly CommandOutline[];
}

/** What a plugin does for one command line, in the order that the hooks are called. */
export interface PluginHooks {
  /** `flags` have no value yet: call `flag.set()` to give one. `settled` already have a value, and are read-only. */
  supply?(flags: readonly Input[], context: Context, settled?: readonly Input[]): Awaitable<void>;
  /**
   * Offers a value for a required argument or flag that is still missing; its source is `prompt`.
   * `answers` are the unused ones that `invoke` was given: take each with `shift()`, in place of reading the terminal.
   */
  ask?(missing: Input, context: Context, answers?: string[]): Awaitable<void>;
  /** Runs outside the application's own middleware. */
  middleware?: Middleware;
  /** Whether output has colour, or `undefined` to leave that to the terminal and the environment. Help asks too. */
  color?(): boolean | undefined;
  /** Whether `context.log` should print on stderr, so that stdout holds results alone. */
  logsToStderr?(): boolean;
  /** Exactly what to print for a result that is returned or emitted, or `undefined` to leave it to others. */
  printResult?(result: unknown, info: ResultInfo): Awaitable<string | Uint8Array | undefined>;
  /** What to print after the last result. `isComplete` is false if the command threw or was interrupted. */
  endResults?(isComplete: boolean): Awaitable<string | Uint8Array | undefined>;
  /** The line to print for a result, or `undefined` to leave it to others. */
  formatResult?(result: unknown): string | undefined;
  /** Gives an error to take the place of what the line or the command threw, or `undefined` to leave that. */
  amendError?(error: unknown, context: Context): Awaitable<unknown>;
  /** The text to print for a failure, or `undefined` to leave it to others. */
  formatError?(error: unknown, context?: Context): string | undefined;
  /** Hears how the run ended. It is not called for help, or for a standalone command. */
  finish?(outcome: Outcome, context: Context): Awaitable<void>;
}

/** How a result is about to be printed. */
export interface ResultInfo {
  /** Whether it is one of the results of `emit`, so that more may follow. */
  readonly emitted: boolean;
  /** The format that its rule or `emit` has for it, if any. */
  readonly format: ((result: never) => string) | undefined;
  /** What that format shows, if `table` or `details` made it. */
  readonly layout: LayoutDescription | undefined;
  /** Each table or details that the format shows, with its data. A format that is written by hand is called to find out. */
  layouts(): { layout: LayoutDescription; data: unknown }[];
  /** Gives what cmdrule would print for some data, in some format or in none. */
  render<T>(data: T, format?: (data: T) => string): Awaitable<string | Uint8Array>;
}

/** Where a plugin found a value. */
export interface Provenance {
  /** The file or other place, for messages and `Flag.place`. */
  place?: string;
  /** The folder that a relative path starts from. */
  cwd?: string;
  /** Whether it came with a project, which the user may not have written. `confirm` does not take it as their answer. */
  project?: boolean;
}

/** A flag or an argument that a plugin may fill. */
export interface Input {
  /** The name, without dashes or brackets. */
  readonly name: string;
  /** Its other names. */
  readonly aliases: readonly string[];
  /** The name as the user knows it: `-port`, or `<key>`. */
  readonly label: string;
  /** Its line of help. */
  readonly description: string;
  /** The type that will convert the text. */
  readonly type: TypeDescription;
  /** Whether the text must not be shown. */
  readonly secret: boolean;
  /** Sets it from text, several for a list, or throws a UsageError that names the `place`. */
  set(text: string | readonly string[], from?: Provenance): void;
  /** For a flag: its `config` option. */
  readonly config?: false | "user" | undefined;
  /** Whether it is a plugin's flag with the option `setting`. The command may have a flag of the same name. */
  readonly setting?: boolean;
  /** Whether it is a setting with the option `selector`. */
  readonly selector?: boolean;
  /** The words of the command that declares it. */
  readonly path?: readonly string[];
  /** For a flag: whether `-no-name` means something. */
  readonly negatable?: boolean;
  /**
   * For a flag: `false` gives it its `negated` value, and `true` gives it an `implicit` of `true`. The method returns
   * false if the flag has no such value.
   */
  toggle?(on: boolean, from?: Provenance): boolean;
  /** For a `types.string` flag that is not required: gives it the empty string, which no constraint counts. */
  readonly blank?: ((from?: { place?: string }) => void) | undefined;
  /** For a flag whose type reads a file: gives it the text itself, in place of a path. */
  readonly setContents?: ((text: string) => void) | undefined;
  /** For a flag: whether another flag that excludes it has been given. */
  isExcluded?(): boolean;
  /** The `complete` of its type, if that has one. */
  readonly complete?: ValueType<unknown>["complete"];
}

/** How a run ended. */
export interface Outcome {
  /** The exit code. */
  readonly exitCode: number;
  /** What `run` or its middleware returned. */
  readonly result: unknown;
  /** What was thrown, if anything was. */
  readonly error: unknown;
  /** The flags that some source set. */
  readonly flags: readonly Flag<unknown>[];
}

/** What the last word of an unfinished command line may be. */
export interface Position {
  /** The commands and topics that it may name. */
  readonly commands: readonly CommandDescription[];
  /** The part of the word that stands before those names, such as `pg:`. */
  readonly commandLead?: string;
  /** The flags that it may be, spelled in full. */
  readonly flags: readonly { readonly word: string; readonly description: string }[];
  /** Other words that it may be, such as the `true` and `false` that a greedy boolean takes. */
  readonly words?: readonly string[];
  /** The value that it may be, of a flag or an argument. `lead` is the part before the value, such as `-name=`. */
  readonly value?: { readonly lead: string; readonly description: TypeDescription; readonly type: ValueType<unknown> };
  /** The words of the command that the line has reached. */
  readonly path?: readonly string[];
  /** The arguments so far. */
  readonly args?: readonly string[];
  /** Finds a flag of the line so far. Only that flag is converted, and no `func` is called. */
  readonly lookup?: (name: string) => Flag<unknown> | undefined;
}

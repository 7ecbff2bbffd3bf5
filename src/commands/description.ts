// The command tree as plain data. Help, completion, docs and tools are all made from this.
import type { ConstraintDescription, FlagDescription, Origin, TypeDescription } from "../flags/description.js";
import type { Style } from "../flags/style.js";

/** @internal The format that this release writes. */
export const DESCRIPTION_FORMAT = 2;

/** An argument as plain data. */
export interface ArgumentDescription {
  /** Its name in the usage string. */
  readonly name: string;
  /** The text given to its decorator. */
  readonly description: string;
  /** The type of one word. */
  readonly type: TypeDescription;
  /** Whether the line must have it. */
  readonly required: boolean;
  /** Whether it takes all the words that are left. */
  readonly rest: boolean;
  /** Whether it takes only the words that follow `--`. */
  readonly afterDashes?: boolean;
  /** The environment variable that fills it when the line does not. */
  readonly env?: string;
}

/** An alias as plain data. */
export interface AliasDescription {
  /** The line that it stands for, as written. */
  readonly target: string;
  /** Whether help leaves the alias out. */
  readonly hidden: boolean;
  /** Whether the alias is deprecated, or what to use instead. */
  readonly deprecated: boolean | string;
}

/** A command, group or topic as plain data. */
export interface CommandDescription {
  /** Its last word; for the root, the program's name. */
  readonly name: string;
  /** All its words; none for the root. */
  readonly path: readonly string[];
  /** A `command` runs, a `group` only holds others, and a `topic` is a page of help. */
  readonly kind: "command" | "group" | "topic";
  /** Other names for its last word. */
  readonly aliases: readonly string[];
  /** One line of help. */
  readonly summary: string;
  /** All of its help text. */
  readonly description: string;
  /** The usage string, as written. */
  readonly usage: string;
  /** Its arguments, in order. */
  readonly args: readonly ArgumentDescription[];
  /** The flags it declares, in the order of its help, by default by name; it also inherits those of its ancestors. */
  readonly flags: readonly FlagDescription[];
  /** The constraints it declares, if any. */
  readonly constraints?: readonly ConstraintDescription[];
  /** The heading that its parent's page lists it under. */
  readonly group?: string;
  /** Its example command lines. */
  readonly examples: readonly string[];
  /** What is nested in it, in the order registered. */
  readonly commands: readonly CommandDescription[];
  /** Whether it runs when none of its siblings is named. */
  readonly default: boolean;
  /** Whether it runs when a word names none of its siblings. */
  readonly fallback?: boolean;
  /** Set if `app.alias` made its name stand for another line. An alias with no commands below it has the kind `group`. */
  readonly aliasOf?: AliasDescription;
  /** What joins the words of its name, if a space does not. */
  readonly separator?: string;
  /** Whether a config file may give its arguments. */
  readonly configArguments?: boolean;
  /** Whether help leaves it out. */
  readonly hidden: boolean;
  /** Whether it is deprecated, or what to use instead. */
  readonly deprecated: boolean | string;
  /** Whether it only reads, writes, or may destroy data, if its rule says so. */
  readonly effect?: "read" | "write" | "destroy";
  /** The JSON Schema of its result, if its rule has `output`. */
  readonly outputSchema?: Readonly<Record<string, unknown>>;
  /** Whether it reads no variables or config files. A description that cmdrule 0.3 or older wrote does not say. */
  readonly standalone?: boolean;
  /** Whether every word after its name is an argument. */
  readonly raw?: boolean;
  /** False if flags stop at its first argument. */
  readonly interspersed?: boolean;
  /** Whether unknown flags are left among its arguments. */
  readonly keepUnknown?: boolean;
  /** False if surplus arguments are dropped, and missing ones are empty. */
  readonly strict?: boolean;
  /** False for a lazy command that was left unloaded, whose flags are not known. */
  readonly loaded: boolean;
  /** Who registered it. */
  readonly origin: Origin;
  /** The name of its `Provider`, if a plugin gave it for one command line, as for an extension. */
  readonly provider?: string;
}

/** A whole program as plain data: its root command, and the options of the application. */
export interface ProgramDescription extends CommandDescription {
  /** The program's version. */
  readonly version: string;
  /** The words of a command, if the description holds only that command and those above and below it. */
  readonly only?: readonly string[];
  /** How its flags are spelled. */
  readonly style: Style;
  /** The number of this format: 2. A description that has none is of format 1, and lacks most optional members. */
  readonly format?: number;
  /** Whether a command's own flags may stand before its name. */
  readonly earlyFlags?: boolean;
  /** Whether `--dryRun` and `--dry-run` are one flag. */
  readonly looseNames?: boolean;
  /** The exit code of a usage error. */
  readonly usageExitCode?: number;
}

/** @internal A command's words as they are typed. */
export function spellPath({ path, separator = " " }: Pick<CommandDescription, "path" | "separator">): string {
  return path.join(separator);
}

/** @internal Whether a name is an alias and nothing else. */
export function isOnlyAlias({ aliasOf, commands }: CommandDescription): boolean {
  return !!aliasOf && !commands.length;
}

import type { Naming } from "../flags/values/table.js";
import type { Awaitable } from "../promises.js";
import type { Middleware } from "./context.js";
import type { CommandDescription } from "./description.js";
import { parametersOf, type CommandNode } from "./node.js";
import type { Plugin, PluginHost } from "./plugin.js";
import type { Create } from "./rule.js";
import type { Parameter } from "./signature.js";

/** The options of an application. */
export interface ApplicationOptions extends Naming {
  /** What the program is for, shown in the overview. */
  description?: string;

  /** With `false`, a missing required string is `""` and surplus arguments are dropped. */
  strict?: boolean;
  /** Lets a command's own flags stand before its name. */
  earlyFlags?: boolean;
  /** Joins the words of a command's name, as `:` does in `pg:backups:restore`. Spaces still work too. */
  separator?: string;
  /** With `false`, `help` and `version` are ordinary words; the flags remain. */
  builtinCommands?: boolean;
  /** The exit code of a usage error, from 1 to 255. Default: 2. */
  usageExitCode?: number;
  /** With `compact`, the overview lists commands under headings, without their flags. Default: `full`. */
  overview?: "full" | "compact";
  /** Gives the page of help to print in place of `text`, as for a banner or a footer. */
  formatHelp?: (text: string, command: CommandDescription) => Awaitable<string>;
  /** Builds the instances of commands; by default, `new Class()`. */
  create?: Create;
}

/** @internal All that an application has declared. A dispatch only reads it. */
export interface Program {
  readonly name: string;
  readonly version: string;
  readonly options: ApplicationOptions;
  readonly root: CommandNode;
  /** The nodes that `app.alias` named. */
  readonly aliases: readonly CommandNode[];
  readonly middleware: Middleware[];
  /** Set on the copy that one line has, with the commands that the plugins provided for it. */
  readonly base?: Program;
  /** By name, in the order installed. */
  readonly plugins: Map<string, { readonly plugin: Plugin; readonly app: PluginHost }>;
}

/** @internal What a command's `run` takes, and whether the line must fit it exactly. */
export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly strict: boolean;
}

/** @internal The signature of a loaded command. */
export function signatureOf(node: CommandNode, application: ApplicationOptions): Signature {
  return { parameters: parametersOf(node), strict: isStrict(node, application) };
}

/** @internal Whether a line must fit a command exactly. The application's `strict` does not reach a plugin's commands. */
export function isStrict({ options, origin }: CommandNode, application: ApplicationOptions): boolean {
  return options.strict ?? (origin !== "user" || application.strict !== false);
}

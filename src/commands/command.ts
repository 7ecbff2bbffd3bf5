import { DefinitionError } from "../errors.js";
import type { FlagSet } from "../flags/declaring/flag-set.js";
import type { Context } from "./context.js";

/** Any class can be a command: it runs if it has a `run` method, and groups others if it has none. */
export type CommandClass = (new (...args: never[]) => object) & CommandStatics;

/** The static members that help reads. */
interface CommandStatics {
  /** The help text; its first line is the summary. */
  readonly description?: string;
  /** Command lines for the command's help. */
  readonly examples?: readonly string[];
}

/** @internal The methods that cmdrule calls on a command. */
export interface CommandInstance {
  Flags?(fs: FlagSet): unknown;
  run?(...values: unknown[]): unknown;
}

const CONTEXT = Symbol.for("cmdrule.context");

interface ContextHolder {
  [CONTEXT]?: Context | undefined;
}

/**
 * The base class that gives a command its `context`, and nothing else.
 *
 * @example
 * class Where extends Command {
 *   run() {
 *     this.context.log(this.context.cwd);
 *   }
 * }
 */
export class Command {
  /** The streams, the environment and the arguments. It is set after the constructor has run, and before `Flags`. */
  get context(): Context {
    const context = (this as ContextHolder)[CONTEXT];
    if (context) return context;
    throw new DefinitionError(
      `${this.constructor.name} uses this.context before it is set; use it in Flags or run, not in the constructor or a field`,
    );
  }
}

(Command.prototype as ContextHolder)[CONTEXT] = undefined;

/** Hands the context to an instance of `Command`, from either build, and leaves other classes untouched. */
export function giveContext(instance: object, context: Context): void {
  if (CONTEXT in instance) instance[CONTEXT] = context;
}

/** Like `giveContext`, but the context is looked up at each use, until another is given. */
export function lendContext(instance: object, get: () => Context): void {
  const set = (value: Context): void => void Object.defineProperty(instance, CONTEXT, { value, writable: true });
  if (CONTEXT in instance) Object.defineProperty(instance, CONTEXT, { get, set, configurable: true });
}

/** Whether a class has the named method. */
export function hasMethod(Class: CommandClass | undefined, name: keyof CommandInstance): boolean {
  return typeof (Class?.prototype as CommandInstance | undefined)?.[name] === "function";
}

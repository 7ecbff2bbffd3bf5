import { runInfo, type Context } from "../../index.js";

/** What a plugin has prepared for a command line, for a function that is given only the context. */
export class LineState<T> {
  /** Another copy of cmdrule may be the one that asks. */
  readonly #key: symbol;

  constructor(plugin: string) {
    this.#key = Symbol.for(`cmdrule.${plugin}`);
  }

  set(context: Context | undefined, value: T): void {
    if (context) Object.defineProperty(context, this.#key, { value, configurable: true });
  }

  /** The inner line of `runCommand` has the outer one's, unless it has prepared the plugins again. */
  get(context: Context): T | undefined {
    const own = (context as unknown as Record<symbol, T | undefined>)[this.#key];
    const outer = own === undefined ? runInfo(context)?.outer : undefined;
    return outer ? this.get(outer) : own;
  }
}

/** The context of the line that the user typed, from that of any command that it runs. */
export function outermost(context: Context): Context {
  const outer = runInfo(context)?.outer;
  return outer ? outermost(outer) : context;
}

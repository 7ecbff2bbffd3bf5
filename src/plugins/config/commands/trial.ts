// Values are tried on the flag of a command that is not running, with no other source read.
import { UsageError, type Input, type ParseContext, type PluginHost, type ResolvedFlag } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { giveValue } from "../assign.js";
import type { Value } from "../formats/document.js";
import type { Use } from "../keys/program-keys.js";

/** One flag, on which values can be tried. A refusal is thrown. */
export class Trial {
  readonly use: Pick<Use, "scope" | "flag">;
  readonly #app: Required<PluginHost>;
  readonly #context: ParseContext;

  constructor(
    use: Pick<Use, "scope" | "flag">,
    { app, context }: { app: Required<PluginHost>; context: ParseContext },
  ) {
    this.use = use;
    this.#app = app;
    this.#context = context;
  }

  /** What the flag has after these words on a command line. */
  withWords(words: readonly string[]): Promise<ResolvedFlag> {
    return this.#attempt((input) => input.set(words.length === 1 ? words.join("") : words));
  }

  /** What the flag has after this value in a file of this folder. */
  withValue(value: Value, folder: string): Promise<ResolvedFlag> {
    return this.#attempt((input) => giveValue(input, value, { cwd: folder }));
  }

  /** The flag as a run's config plugin gets it. */
  async input(): Promise<Input | undefined> {
    let found: Input | undefined;
    await this.#attempt((input) => void (found = input));
    return found;
  }

  async #attempt(give: (input: Input) => void): Promise<ResolvedFlag> {
    const { scope, flag } = this.use;
    const [outcome] = await this.#app.resolve(scope.command.path, this.#context, {
      only: [flag.name],
      origin: flag.origin,
      variables: false,
      supply: (inputs) => inputs.forEach(give),
    });
    if (!outcome) throw new UsageError(`${quote(flag.name)} is not a flag on every run, so it cannot be stored`);
    return outcome;
  }
}

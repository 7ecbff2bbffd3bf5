import type { ConstraintDescription } from "../../flags/description.js";
import { spell } from "../../flags/style.js";
import type { CommandDescription, FlagDescription, ProgramDescription } from "../../index.js";
import { looseName } from "../../text/names.js";
import { wordsOf } from "../../text/words.js";

/** The flags and constraints in force at one command: its own, and those that it inherits. */
export class Scope {
  readonly flags: readonly FlagDescription[];
  readonly constraints: readonly ConstraintDescription[];
  /** Whether a flag that is unknown here would be kept as an argument. */
  readonly keepsUnknown: boolean;
  readonly #program: ProgramDescription;

  constructor(program: ProgramDescription, command: CommandDescription, parent?: Scope) {
    const lapses = (name: string): boolean => !!parent?.find(name)?.local;
    const isShadowed = ({ name }: FlagDescription): boolean => command.flags.some((own) => own.name === name);
    this.flags = [...command.flags, ...(parent?.flags ?? []).filter((flag) => !flag.local && !isShadowed(flag))];
    this.constraints = [
      ...(command.constraints ?? []),
      ...(parent?.constraints ?? []).filter(({ flags }) => !flags.some(lapses)),
    ];
    // With `earlyFlags`, a command's flag may stand where its parent would have kept it.
    this.keepsUnknown = !!command.keepUnknown || (!!program.earlyFlags && !!parent?.keepsUnknown);
    this.#program = program;
  }

  /** The scope of a subcommand. */
  below(command: CommandDescription): Scope {
    return new Scope(this.#program, command, this);
  }

  /** The command that an alias names, with its scope, if the target is a name and nothing more. */
  behind({ aliasOf, separator = " " }: CommandDescription): { command: CommandDescription; scope: Scope } | undefined {
    if (!aliasOf) return undefined;
    let found = { command: this.#program as CommandDescription, scope: new Scope(this.#program, this.#program) };
    for (const word of wordsOf(aliasOf.target.replaceAll(separator, " "))) {
      const command = found.command.commands.find(({ name, aliases }) => name === word || aliases.includes(word));
      if (!command) return undefined;
      found = { command, scope: found.scope.below(command) };
    }
    return found;
  }

  /** The flag that a name means; `asLetter` if it is typed as one, with a single dash. */
  find(name: string, asLetter = false): FlagDescription | undefined {
    const { looseNames, style } = this.#program;
    const keyOf = (one: string): string => (looseNames ? looseName(one) : one);
    const answers = (flag: FlagDescription): boolean =>
      [flag.name, ...flag.aliases].some((one) => keyOf(one) === keyOf(name)) ||
      ((asLetter || style === "go") && flag.short === name);
    return this.flags.find(answers);
  }

  /** Whether a name, as it would be typed, is a bundle of known letters here. Only Go's style can confuse the two. */
  readsAsBundle(name: string): boolean {
    const flags = Array.from(name, (letter) => this.find(letter, true));
    return (
      this.#program.style === "go" &&
      flags.every((flag, index) => flag && (flag.value !== "required" || index === flags.length - 1))
    );
  }

  /** A flag's name as it is typed. */
  spell(name: string): string {
    return spell(name, this.#program.style);
  }
}

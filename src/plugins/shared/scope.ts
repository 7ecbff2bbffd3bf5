// Which flags are in force at a described command. `FlagTable` has the same rule for a live one, and a test compares them.
import { isNegatable } from "../../flags/description.js";
import type { CommandDescription, ConstraintDescription, FlagDescription, ProgramDescription } from "../../index.js";
import { looseName } from "../../text/names.js";

/** A command in its place in a program's description. */
export class Scope {
  readonly program: ProgramDescription;
  readonly command: CommandDescription;
  readonly parent: Scope | undefined;
  /** Whether it, or a command above it, is hidden. */
  readonly hidden: boolean;
  /** The flags from above that still answer to their own names. */
  readonly inherited: readonly FlagDescription[];
  readonly inheritedConstraints: readonly ConstraintDescription[];
  /** With those that another has replaced, since they come back below a `local` one. */
  readonly #declared: readonly FlagDescription[];
  readonly #byName = new Map<string, FlagDescription>();

  constructor(program: ProgramDescription, command: CommandDescription = program, parent?: Scope) {
    const above = parent ? parent.#declared.filter((flag) => !flag.local) : [];
    this.program = program;
    this.command = command;
    this.parent = parent;
    this.hidden = command.hidden || !!parent?.hidden;
    // A plugin's flag never takes a name from the user's root.
    const isFirst = (flag: FlagDescription): boolean => !parent && flag.origin === "plugin";
    this.#declared = [...above, ...command.flags.filter(isFirst), ...command.flags.filter((flag) => !isFirst(flag))];
    for (const flag of this.#declared) {
      for (const name of [flag.name, ...flag.aliases, flag.short]) if (name) this.#byName.set(this.#keyOf(name), flag);
    }
    this.inherited = parent ? parent.#inOrder().filter((flag) => !flag.local && this.find(flag.name) === flag) : [];
    const lasting = parent?.command.constraints?.filter(({ flags }) => !flags.some((name) => parent.find(name)?.local));
    this.inheritedConstraints = [...(parent?.inheritedConstraints ?? []), ...(lasting ?? [])];
  }

  /** Its own flags, and then those that it inherits. */
  get flags(): FlagDescription[] {
    return [...this.command.flags, ...this.inherited];
  }

  /** Its own constraints, and then those that it inherits. */
  get constraints(): ConstraintDescription[] {
    return [...(this.command.constraints ?? []), ...this.inheritedConstraints];
  }

  /** The flag that a name, an alias or a letter means here. */
  find(name: string): FlagDescription | undefined {
    const flag = this.#byName.get(this.#keyOf(name));
    const positive = flag?.origin === "plugin" && name.startsWith("no-") ? this.find(name.slice(3)) : undefined;
    return positive && isNegatable(positive) ? undefined : flag;
  }

  /** The scope of a subcommand. */
  below(command: CommandDescription): Scope {
    return new Scope(this.program, command, this);
  }

  /** This scope and all below it, each before its children. */
  flatten(): Scope[] {
    return [this, ...this.command.commands.flatMap((child) => this.below(child).flatten())];
  }

  /** The flags of each command from the root down, in the order of its help. */
  #inOrder(): FlagDescription[] {
    return [...(this.parent ? this.parent.#inOrder().filter((flag) => !flag.local) : []), ...this.command.flags];
  }

  #keyOf(name: string): string {
    return this.program.looseNames ? looseName(name) : name;
  }
}

/** The scope of each command of a program, each before its children. */
export function flatten(program: ProgramDescription): Scope[] {
  return new Scope(program).flatten();
}

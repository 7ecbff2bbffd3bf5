// A program on another library, translated into an ordinary application.
import type { Program } from "../../commands/program.js";
import {
  Application,
  Arg,
  DefinitionError,
  Rest,
  type CommandClass,
  type FlagOptions,
  type FlagSet,
  type RuleOptions,
  type ValueType,
} from "../../index.js";
import { PROGRAM } from "../../inspect/inspector.js";
import type { ParsedLine } from "../../routing/parsed-line.js";

/** A translated program, and what its own library does differently. */
export interface ForeignProgram {
  readonly program: Program;
  /** What could not be translated, as phrases. */
  readonly unchecked: readonly string[];
  /** Rewrites the words that cmdrule would read in another way. */
  respell(words: readonly string[]): readonly string[];
  /** Whether the program takes a line despite a fault of this kind, or answers it with help. */
  tolerates(words: readonly string[], line: ParsedLine, fault: Fault): boolean | "help";
}

/** What cmdrule found wrong with a line. `later-value` is a refused word after the first value of a greedy flag. */
export type Fault =
  "unknown-command" | "mistyped-command" | "extra-argument" | "argument" | "switch-value" | "later-value" | "other";

/** A flag to declare. */
export interface FlagPlan {
  /** Its name, and then its aliases. Those that are taken are left out. */
  readonly names: readonly string[];
  readonly type: ValueType<unknown>;
  readonly initial: unknown;
  readonly description: string;
  readonly options: FlagOptions<unknown>;
}

/** A positional argument to declare. */
export interface ArgumentPlan {
  readonly name: string;
  readonly description: string;
  readonly type: ValueType<unknown>;
  readonly required: boolean;
  readonly rest: boolean;
}

/** A command to register. */
export interface CommandPlan {
  readonly description: string;
  /** False for a group. */
  readonly runs: boolean;
  readonly args: readonly ArgumentPlan[];
  readonly flags: readonly FlagPlan[];
  /** Flags that answer at once, such as `--version`. */
  readonly actions?: readonly Pick<FlagPlan, "names" | "description" | "options">[];
  /** The names of flags that exclude each other, and of flags whose first needs the others. */
  readonly exclusive: readonly (readonly string[])[];
  readonly requires?: readonly (readonly string[])[];
  readonly options: RuleOptions;
}

/** The type of a value that the program parses with a function of its own, which is never called. */
export const UNCHECKED: ValueType<string> = { name: "value", parse: (text) => text };

/** Builds an application from plans, and keeps a list of what it had to leave out. */
export class Translation {
  readonly app: Application;
  readonly #gaps = new Map<string, Set<string>>();

  constructor(
    name: string,
    version: string,
    options: { description: string; separator?: string; usageExitCode: number; hasHelpCommand: boolean },
  ) {
    const { hasHelpCommand, ...others } = options;
    this.app = new Application(name, version, { ...others, style: "gnu", builtinCommands: hasHelpCommand });
    // Neither library has a command for the version.
    this.app[PROGRAM].root.children?.delete("version");
  }

  /** Each kind of gap, with the first few of its names. */
  get unchecked(): string[] {
    return [...this.#gaps].map(([what, names]) => {
      const more = names.size > 3 ? ` and ${names.size - 3} more` : "";
      return `${what} ${[...names].slice(0, 3).join(", ")}${more}`;
    });
  }

  /** Notes something that no line will be checked for. */
  gap(what: string, name: string): void {
    this.#gaps.set(what, (this.#gaps.get(what) ?? new Set<string>()).add(name));
  }

  /** Does a step that cmdrule may refuse, as for a name that it cannot spell. */
  attempt(what: string, name: string, step: () => unknown): boolean {
    try {
      step();
      return true;
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error;
      this.gap(what, name);
      return false;
    }
  }

  /** Registers a command, or with no words the root. */
  add(path: readonly string[], plan: CommandPlan): boolean {
    const args = plan.runs ? plan.args : [];
    const names = args.map(({ name }) => name.replace(/[^\p{L}\d_-]+/gu, "-").replace(/^-+|-+$/g, "") || "arg");
    const usage = args.map(({ required, rest }, index) => {
      const name = names.indexOf(names[index] ?? "") < index ? `${names[index]}${index + 1}` : names[index];
      const word = `<${name}>${rest ? "..." : ""}`;
      return required ? word : `[${word}]`;
    });
    const params = args.map(({ type, description, rest }) => (rest ? Rest(type, description) : Arg(type, description)));
    const options = { ...plan.options, ...(params.length && { params }) };
    const Class = this.#classOf(plan);
    return this.attempt("the command", path.join(" ") || this.app[PROGRAM].name, () =>
      path.length
        ? this.app.rule(Class, path.join(" "), usage.join(" "), options)
        : this.app.root(Class, usage.join(" "), options),
    );
  }

  #classOf(plan: CommandPlan): CommandClass {
    const declare = (fs: FlagSet): void => this.#declare(plan, fs);
    class Group {
      static description = plan.description;
      Flags(fs: FlagSet): void {
        declare(fs);
      }
    }
    class Runs extends Group {
      run(): never {
        throw new DefinitionError("a translated program is only read");
      }
    }
    return plan.runs ? Runs : Group;
  }

  /** Where a parent and its child both have a name, the parent keeps it, as in commander. */
  #declare({ flags, actions = [], exclusive, requires = [] }: CommandPlan, fs: FlagSet): void {
    const isFree = (name: string | undefined): name is string => !!name && !fs.lookup(name);
    const declare = (
      { names, options }: Pick<FlagPlan, "names" | "options">,
      add: (name: string, options: FlagOptions<never>) => unknown,
    ): void => {
      const short = isFree(options.short) ? options.short : undefined;
      const [name = short, ...aliases] = [...new Set(names)].filter(
        (one, index) => isFree(one) && (!index || one !== short),
      );
      if (name)
        this.attempt("the flag", `--${name}`, () => add(name, { ...options, short, aliases } as FlagOptions<never>));
    };
    for (const flag of flags)
      declare(flag, (name, options) =>
        fs.flag<unknown, unknown>(
          flag.type,
          name,
          flag.initial,
          flag.description,
          options as FlagOptions<unknown, false>,
        ),
      );
    for (const action of actions)
      declare(action, (name, { short, aliases, local }) =>
        fs.action(name, action.description, () => {}, { short, aliases, local }),
      );
    const declared = (names: readonly string[]): string[] => [
      ...new Set(names.flatMap((name) => fs.lookup(name)?.name ?? [])),
    ];
    const pairs = new Map(exclusive.map(declared).map((names) => [names.toSorted().join(), names]));
    for (const names of pairs.values()) if (names.length > 1) fs.exclusive(...names);
    for (const [first = "", ...others] of requires.map(declared)) if (others.length) fs.requires(first, ...others);
  }
}

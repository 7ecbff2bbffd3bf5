import { DefinitionError } from "../../errors.js";
import { quote } from "../../text/escape.js";
import { looseName, variableCase } from "../../text/names.js";
import { isPlainWord } from "../../text/words.js";
import type { ConstraintDescription, Origin } from "../description.js";
import { spell, type Style } from "../style.js";
import type { Lifetime } from "./bound-fields.js";
import type { DeclaredFlag } from "./declared-flag.js";

/** A rule over several flags. For `requires`, the first flag needs the others. */
export interface Constraint {
  readonly kind: ConstraintDescription["kind"];
  readonly flags: readonly DeclaredFlag[];
}

/** How flags are spelled and ordered. */
export interface Naming {
  /** How flags are spelled. Default: `go`. */
  style?: Style;
  /** With `MYAPP`, `-dry-run` is also read from `MYAPP_DRY_RUN`. */
  envPrefix?: string;
  /** Makes `--dryRun` and `--dry-run` one flag; help shows it as declared. */
  looseNames?: boolean;
  /** The order of flags in help. Default: `name`. */
  flagOrder?: "name" | "declared";
}

const NO_FLAGS = new Set<DeclaredFlag>();

/** The flags in force on a command line, by every name they answer to. */
export class FlagTable {
  declare readonly style: Style;
  declare readonly envPrefix: string | undefined;
  declare readonly dashes: string;
  /** In the order declared. */
  flags: DeclaredFlag[] = [];
  constraints: Constraint[] = [];
  /** The flags that belong to the command that called `runCommand`. No source may change them. */
  borrowed: ReadonlySet<DeclaredFlag> = NO_FLAGS;
  /** What the async functions of `func` flags have yet to finish. */
  readonly pending: Promise<unknown>[] = [];

  /** The dispatch that the table serves; a FlagSet alone has none. */
  dispatch: Lifetime | undefined;
  #byName = new Map<string, DeclaredFlag>();

  /** How many of the flags come from the commands above. */
  #inherited = 0;
  #depth = 0;
  readonly #isLoose: boolean;

  constructor({ style = "go", envPrefix, looseNames = false }: Naming, dashes = spell("", style)) {
    this.#isLoose = looseNames;
    this.style = style;
    this.envPrefix = envPrefix;
    this.dashes = dashes;
  }

  /** Declares a flag. Only two of the user's own flags clash; otherwise the later one takes the name. */
  add(flag: DeclaredFlag, origin: Origin): void {
    const { short, aliases, env } = flag.options;
    if (flag.type.traits?.waits && !this.dispatch) {
      throw new DefinitionError(
        `the type of ${this.dashes}${flag.name} must be awaited, which only the command of an application can do`,
      );
    }
    flag.origin = origin;
    flag.depth = this.#depth;
    flag.dashes = this.dashes;
    flag.variable = env === undefined ? this.#prefixed(flag) : env || undefined;
    this.#claim(flag.name, flag);
    if (aliases) for (const alias of aliases) this.#claim(alias, flag);
    if (short !== undefined) {
      if (short.length !== 1) throw new DefinitionError(`the short name of ${flag.label} must be one letter`);
      if (short !== flag.name) this.#claim(short, flag);
    }
    this.flags.push(flag);
  }

  /** Takes in flags that another table declared, with their values. */
  borrow(flags: readonly DeclaredFlag[], constraints: readonly Constraint[]): void {
    for (const flag of flags) for (const name of namesOf(flag)) this.#byName.set(this.#keyOf(name), flag);
    this.flags.push(...flags);
    this.constraints.push(...constraints);
    this.borrowed = new Set([...this.borrowed, ...flags]);
  }

  /** The declared flag of this name, alias or letter. */
  lookup(name: string): DeclaredFlag | undefined {
    return this.#byName.get(this.#keyOf(name));
  }

  /** The flag that this name means on a line. */
  find(name: string): DeclaredFlag | undefined {
    const flag = this.lookup(name);
    // A plugin's `-no-input` must not hide the negation of the user's own `-input`.
    const positive = flag?.origin === "plugin" && name.startsWith("no-") ? this.lookup(name.slice(3)) : undefined;
    return positive?.isNegatable ? undefined : flag;
  }

  /** Those of the flags that still answer to their own name. */
  inForce(flags: readonly DeclaredFlag[] = this.flags): DeclaredFlag[] {
    return flags.filter((flag) => this.find(flag.name) === flag);
  }

  /** Whether a flag is a setting that no command has, because a later global flag took its name. */
  isReplacedSetting(flag: DeclaredFlag): boolean {
    const holder = flag.isSetting ? this.lookup(flag.name) : flag;
    return holder !== flag && !!holder?.isGlobal;
  }

  /** The names that a suggestion may offer. */
  visibleNames(): string[] {
    return this.inForce().flatMap(({ name, options }) =>
      (options.hidden ? [] : [name, ...(options.aliases ?? [])]).filter((one) => one !== options.short),
    );
  }

  /** Moves on to a subcommand. Local flags are left behind, with the constraints that name them. */
  descend(): void {
    if (this.flags.some(isLocal)) {
      this.flags = this.flags.filter((flag) => !isLocal(flag));
      this.constraints = this.constraints.filter(({ flags }) => !flags.some(isLocal));
      this.#byName = new Map(
        this.flags.flatMap((flag) => namesOf(flag).map((name) => [this.#keyOf(name), flag] as const)),
      );
    }
    this.#inherited = this.flags.length;
    this.#depth++;
  }

  /** Gives a function that returns the table to what it is now. */
  checkpoint(): () => void {
    const saved = new FlagTable({});
    saved.copyFrom(this);
    return () => this.copyFrom(saved);
  }

  /** Takes on the flags and constraints of another table. */
  copyFrom(other: FlagTable): void {
    this.#byName = new Map(other.#byName);
    this.flags = [...other.flags];
    this.constraints = [...other.constraints];
    this.#depth = other.#depth;
  }

  #keyOf(name: string): string {
    return this.#isLoose ? looseName(name) : name;
  }

  #prefixed(flag: DeclaredFlag): string | undefined {
    if (!this.envPrefix || flag.action || (flag.origin !== "user" && !flag.isSetting)) return undefined;
    const variable = `${this.envPrefix.replace(/_$/, "")}_${variableCase(flag.name)}`;
    const isTaken = !flag.isGlobal && this.flags.some((other) => other.variable === variable && other.isSetting);
    return isTaken ? undefined : variable;
  }

  #clashes(holder: DeclaredFlag, flag: DeclaredFlag): boolean {
    if (holder.origin !== "user" || flag.origin !== "user") return false;
    if (holder === flag) return !this.#isLoose;
    return !holder.action || this.flags.indexOf(holder) >= this.#inherited;
  }

  #claim(name: string, flag: DeclaredFlag): void {
    if (!isPlainWord(name) || name.includes("=")) {
      throw new DefinitionError(
        `${quote(String(name))} cannot name a flag; leave out leading dashes, spaces, brackets and "="`,
      );
    }
    const holder = this.lookup(name);
    if (holder && this.#clashes(holder, flag)) {
      throw declaredTwice(name, holder, flag, this.flags.slice(0, this.#inherited).includes(holder));
    }
    this.#byName.set(this.#keyOf(name), flag);
  }
}

function isLocal({ options }: DeclaredFlag): boolean {
  return !!options.local;
}

function namesOf({ name, options: { aliases = [], short } }: DeclaredFlag): string[] {
  return [name, ...aliases, ...(short ? [short] : [])];
}

function declaredTwice(name: string, first: DeclaredFlag, second: DeclaredFlag, isInherited: boolean): DefinitionError {
  const cure = isInherited ? "a command above already has it, so declare it there with { local: true }, or " : "";
  const isLetter = name === first.options.short || name === second.options.short;
  const owners = first.name === second.name ? "" : `, by ${first.label} and ${second.label}`;
  return new DefinitionError(
    `the flag ${isLetter ? "-" : second.dashes}${name} is declared twice${owners}; ${cure}rename or remove one`,
  );
}

import {
  CommandError,
  DefinitionError,
  messageOf,
  unlessError,
  UsageError,
  usageExitCodeOf,
  verdictOf,
} from "../../errors.js";
import { exitWith } from "../../host/exit.js";
import { processArguments, scriptName } from "../../host/facts.js";
import { ProcessHost } from "../../host/process-host.js";
import { isPromise } from "../../promises.js";
import { asLine, escapeControls } from "../../text/escape.js";
import { toText } from "../../text/json.js";
import { withAdvice } from "../grammar/advice.js";
import { assignFlags, assignWherePossible } from "../grammar/assign.js";
import { checkFlags } from "../values/constraints.js";
import { FlagDeclarations } from "./declarations.js";
import type { DeclaredFlag } from "../values/declared-flag.js";
import { describeConstraints, describeFlags, sortByName } from "../describing/describe.js";
import type { Origin } from "../description.js";
import type { Flag } from "./flag.js";
import { KnownFlags } from "../grammar/known-flags.js";
import { actionIn, builtinIn, type Action } from "../grammar/line.js";
import { flagProblems, unknownFlag } from "../grammar/problems.js";
import { flagRows, linedUp, plainTable, visibleConstraints } from "../describing/rows.js";
import { readEnvironment, warnOfDeprecated, warnOfSharedVariables } from "../values/sources.js";
import { FlagTable, type Naming } from "../values/table.js";
import { Tokenizer, type ReadingOptions } from "../grammar/tokenizer.js";

/** How a FlagSet that is used alone reads and reports. */
export interface FlagSetOptions extends ReadingOptions, Naming {
  /** The code that `onError: "exit"` gives a mistake. Default: 2. */
  usageExitCode?: number;
  /** What `parse` does with a mistake or with `-h`: throw it (the default), return it, or print it and exit. */
  onError?: "throw" | "return" | "exit";
  /** Replaces the text of `help()`; inside it, `fs.help()` gives the default text. */
  usage?: (fs: FlagSet) => string;
}

const NO_OPTIONS = {};
/**
 * A set of flags: the one that `Flags` receives, or one that a script parses itself.
 *
 * @example
 * const fs = new FlagSet("serve");
 * const port = fs.int("port", 8080, "The port.");
 * fs.parse(["-port", "80"]);
 * console.log(port.value);
 */
export class FlagSet extends FlagDeclarations {
  /** The words that the last `parse` found not to be flags. */
  args: string[] = [];
  /** The index among the arguments where the `--` that ended the flags stood, if one did. */
  dashAt: number | undefined;
  readonly #name: string | undefined;
  readonly #options: FlagSetOptions;
  #parsed = false;
  #isInUsage = false;

  constructor(name?: string, options?: FlagSetOptions);
  /** @internal One that declares on a table that others share, in the name of `origin`. */
  constructor(name: string | undefined, options: FlagSetOptions, table: FlagTable, origin: Origin);
  constructor(
    name?: string,
    options: FlagSetOptions = NO_OPTIONS,
    table = new FlagTable(options),
    origin: Origin = "user",
  ) {
    super(table, origin);
    this.#name = name;
    this.#options = options;
  }

  /** The program's name in help and messages; by default, the script's. */
  get name(): string {
    return this.#name ?? scriptName();
  }

  /** Fills the flags from `argv` (by default the process's) and the environment, starting from their defaults. */
  parse(argv: readonly string[] = processArguments()): UsageError | undefined {
    try {
      this.#fill(argv);
      if (this.#options.onError === "exit") this.#exitOnLateFailure();
      return undefined;
    } catch (error) {
      const { onError = "throw" } = this.#options;
      if (onError === "exit" && error instanceof ActionFailure) exitWith(error.exitCode, "stderr", "");
      if (onError === "throw" || !(error instanceof UsageError)) throw error;
      if (onError === "return") return error;
      if (error.code === "help") exitWith(0, "stdout", error.message && asLine(error.message));
      exitWith(usageExitCodeOf(this.#options), "stderr", asLine(`${this.name}: ${error.message}\n${this.help()}`));
    }
  }

  /** The flag of this name, alias or letter. */
  lookup(name: string): Flag<unknown> | undefined {
    return this.table.lookup(this.prefix + name) ?? this.table.lookup(name);
  }

  /** @internal A set that declares on the same table, with a prefix before each name. */
  withPrefix(prefix: string): FlagSet {
    return Object.assign(new FlagSet(this.#name, this.#options, this.table, this.origin), {
      prefix: `${this.prefix}${prefix}-`,
    });
  }

  /** Gives a flag a text, as if it stood on the command line. */
  set(name: string, text: string): void {
    const flag = this.lookup(name) as DeclaredFlag | undefined;
    if (!flag) throw unknownFlag(this.table.dashes + name, new KnownFlags(this.table, []));
    if (flag.type.traits?.waits)
      throw new DefinitionError(`the type of ${flag.label} must be awaited, which set cannot do`);
    flag.assign(text, "argv", new ProcessHost());
  }

  /** Calls `fn` for each flag that some source has set, in the order of their names. */
  visit(fn: (flag: Flag<unknown>) => void): void {
    this.visitAll((flag) => flag.source !== "default" && fn(flag));
  }

  /** Calls `fn` for each declared flag, in the order of their names. */
  visitAll(fn: (flag: Flag<unknown>) => void): void {
    for (const flag of sortByName(this.table.inForce())) fn(flag);
  }

  /** The usage line and a row for each flag, or what the `usage` option returns. */
  help(): string {
    const { usage } = this.#options;
    if (!usage || this.#isInUsage) {
      const flags = describeFlags(this.table.flags, this.#options.flagOrder);
      const constraints = visibleConstraints(describeConstraints(this.table.constraints), flags);
      const { style } = this.table;
      return `Usage: ${this.name} [options]\n${plainTable(linedUp(flagRows(flags, { style, constraints }), style))}`;
    }
    this.#isInUsage = true;
    try {
      return usage(this);
    } finally {
      this.#isInUsage = false;
    }
  }

  /** `parse` cannot wait for the async function of a `func` flag. */
  #exitOnLateFailure(): void {
    const fail = (error: unknown): never =>
      exitWith(1, "stderr", `${this.name}: ${escapeControls(messageOf(error))}\n`);
    for (const outcome of this.table.pending.splice(0)) outcome.catch(fail);
  }

  #fill(argv: readonly string[]): void {
    const { table } = this;
    const host = new ProcessHost();
    for (const flag of table.flags) {
      if (this.#parsed) flag.reset();
      else flag.writeDefault();
    }
    this.#parsed = true;
    const known = new KnownFlags(table, ["help"]);
    const { tokens, args, dashAt, flagsEnded } = new Tokenizer<DeclaredFlag>(argv).readRest(known, this.#options);
    const line = { argv, tokens, args, dashAt, flagsEnded, known };
    this.args = args;
    this.dashAt = dashAt;
    if (builtinIn(line)) throw new UsageError(this.help(), { code: "help" });
    const action = actionIn(line);
    if (action) {
      assignWherePossible(line, host);
      warnOfDeprecated(table, this, host);
      throw answerOf(action);
    }
    try {
      assignFlags(line, flagProblems(tokens, known), host);
      warnOfSharedVariables(table, this, host);
      readEnvironment(table, host);
      checkFlags(table);
    } catch (error) {
      throw withAdvice(error, line);
    }
    warnOfDeprecated(table, this, host);
  }
}

/** An action that returned a failing verdict. */
class ActionFailure extends CommandError {}

/** Calls the action of a FlagSet that is used alone, and gives what `parse` throws: its text as help, or its failure. */
function answerOf({ action, label }: Action): Error {
  const result = unlessError(action()) ?? true;
  if (isPromise(result))
    return new DefinitionError(`the action ${label} is async, and parse cannot wait; make it synchronous`);
  const exitCode = verdictOf(result);
  if (exitCode) return new ActionFailure(`${label} failed`, { exitCode });
  return new UsageError(exitCode === undefined ? toText(result) : "", { code: "help" });
}

import type { Middleware } from "./commands/context.js";
import type { ProgramDescription } from "./commands/description.js";
import { addFolder, type FolderOptions } from "./commands/folder.js";
import { NO_OPTIONS } from "./commands/node.js";
import type { Plugin } from "./commands/plugin.js";
import type { ApplicationOptions, Program } from "./commands/program.js";
import type { AliasOptions, CommandSource, OutputCheck, RuleOptions, UsageCheck, WithOutput } from "./commands/rule.js";
import { CommandTree } from "./commands/tree.js";
import { dispatch } from "./dispatch/dispatch.js";
import type { ParseOptions, ParseResult } from "./dispatch/parse.js";
import { loadDescribe, pluginHost } from "./dispatch/plugin-host.js";
import { DefinitionError } from "./errors.js";
import type { InvokeOptions, InvokeResult } from "./host/capture-host.js";
import { takeCallRequest } from "./host/environment.js";
import { exitAfter } from "./host/exit.js";
import { processArguments } from "./host/facts.js";
import { MainHost } from "./host/main-host.js";
import { ProcessHost } from "./host/process-host.js";
import type { CheckOptions } from "./inspect/check.js";
import { INSPECTOR, PROGRAM, type Inspected } from "./inspect/inspector.js";
import { defer } from "./promises.js";
import { Invocation } from "./routing/invocation.js";

const loadCapture = defer(() => import("./host/capture-host.js"));
const loadParse = defer(() => import("./dispatch/parse.js"));

/**
 * A program: its commands, and the ways to run or inspect them.
 *
 * @example
 * class Greet {
 *   run(name: string) {
 *     return `Hello, ${name}!`;
 *   }
 * }
 *
 * await new Application("hello", "1.0.0").rule(Greet, "greet", "<name>").run();
 */
export class Application {
  readonly #tree: CommandTree;
  readonly #program: Program;

  constructor(name: string, version: string, options: ApplicationOptions = {}) {
    if (typeof name !== "string" || typeof version !== "string") {
      throw new DefinitionError('an application needs a name and a version, as in new Application("myapp", "1.0.0")');
    }
    this.#tree = new CommandTree(options);
    this.#program = {
      name,
      version,
      options,
      root: this.#tree.root,
      aliases: this.#tree.aliases,
      middleware: [],
      plugins: new Map(),
    };
  }

  /** Registers a command under a name of one or more words, with a usage string that names its arguments. */
  rule<Source extends CommandSource, Usage extends string = "", Output = unknown>(
    command: Source & NoInfer<UsageCheck<Source, Usage> & OutputCheck<Source, Output>>,
    name: string,
    usage?: Usage,
    options: NoInfer<RuleOptions<Source>> & WithOutput<Output> = NO_OPTIONS,
  ): this {
    this.#tree.addCommand(command, name ?? "", usage ?? "", options as object, "user");
    return this;
  }

  /** Registers the root class: its flags are global, and its `run`, if it has one, runs when no command is named. */
  root<Source extends CommandSource, Usage extends string = "", Output = unknown>(
    command: Source & NoInfer<UsageCheck<Source, Usage> & OutputCheck<Source, Output>>,
    usage?: Usage,
    options: NoInfer<
      Omit<RuleOptions<Source>, "summary" | "group" | "aliases" | "default" | "fallback" | "hidden" | "deprecated">
    > &
      WithOutput<Output> = NO_OPTIONS,
  ): this {
    this.#tree.addCommand(command, undefined, usage ?? "", options as object, "user");
    return this;
  }

  /** Registers a class that has its own `@Rule`, under a name of one or more words. The root's name is `""`. */
  add(command: CommandSource, name: string): this {
    this.#tree.addSelfRuled(command, name);
    return this;
  }

  /** Registers the default export of each module in a folder, under its path: `db/migrate.ts` is `db migrate`. */
  folder(urlOrPath: { readonly href: string } | string, options: FolderOptions = {}): this {
    addFolder(this.#tree, urlOrPath as URL | string, options);
    return this;
  }

  /** Makes a name of one or more words stand for a command, which flags and arguments may follow: `alias("last", "log -n 1")`. */
  alias(name: string, target: string, options: AliasOptions = {}): this {
    this.#tree.addAlias(name, { ...options, target });
    return this;
  }

  /** Describes a word that only holds other commands. */
  group(name: string, description = "", options?: Pick<RuleOptions, "group" | "aliases" | "hidden">): this {
    this.#tree.addText("group", name, description, "user", options);
    return this;
  }

  /** Adds a page of help that runs nothing; the first line of the text is its summary. */
  topic(name: string, text: string): this {
    this.#tree.addText("topic", name, text, "user");
    return this;
  }

  /** Adds middleware around every command; the first added is the outermost. */
  use(middleware: Middleware): this {
    if (typeof middleware !== "function") throw new DefinitionError("use takes a function of (context, next)");
    this.#program.middleware.push(middleware);
    return this;
  }

  /** Installs a plugin. */
  plugin(plugin: Plugin): this {
    if (typeof plugin !== "object") throw new DefinitionError("plugin takes a plugin; call it, as in plugin(config())");
    const app = pluginHost(this.#program, this.#tree);
    plugin.install?.(app);
    this.#program.plugins.set(plugin.name, { plugin, app });
    return this;
  }

  /** Runs a command line, by default that of the process, and sets `process.exitCode`. It resolves to that code. */
  async run(argv: readonly string[] = processArguments()): Promise<number> {
    const inspector = (globalThis as Inspected)[INSPECTOR];
    if (inspector) return inspector(this.#program);
    for (const { plugin } of this.#program.plugins.values()) {
      const work = typeof plugin.background === "function" && plugin.background(new ProcessHost().env);
      if (work) return exitAfter(work);
    }
    const request = takeCallRequest();
    if (request) return (await import("./call/index.js")).answerCall(this.#program, argv, request);
    return (await dispatch(this.#program, new MainHost(this.#program.name), argv)).exitCode;
  }

  /** Runs a command line apart from the process, and captures what goes through `context`. */
  async invoke(argvOrLine: readonly string[] | string, options: InvokeOptions = {}): Promise<InvokeResult> {
    const host = new (await loadCapture()).CaptureHost(options);
    const { exitCode, result, error } = await dispatch(this.#program, host, argvOrLine);
    const seen = { exitCode, stdout: host.text("stdout"), stderr: host.text("stderr"), result, error };
    // Programs compare the whole result in their tests.
    return Object.defineProperty(seen, "emitted", { value: host.emitted });
  }

  /** Reads a command line and runs nothing; rejects with a UsageError if the line is wrong. */
  async parse(argvOrLine: readonly string[] | string, options: ParseOptions = {}): Promise<ParseResult> {
    const invocation = this.#invocation();
    return (await loadParse()).parse(invocation, argvOrLine, options).finally(() => invocation.finish());
  }

  /** Loads every command, and rejects with one DefinitionError that lists every fault. */
  async check(options: CheckOptions = {}): Promise<void> {
    return (await import("./inspect/check.js")).check(this.#invocation(), options);
  }

  /** Loads every command, and gives the whole tree as plain JSON data. */
  async describe(): Promise<ProgramDescription> {
    return (await loadDescribe()).describeProgram(this.#invocation(), { enters: () => true });
  }

  /** @internal */
  get [PROGRAM](): Program {
    return this.#program;
  }

  #invocation(): Invocation {
    return new Invocation(this.#program, new ProcessHost());
  }
}

import { giveContext, hasMethod } from "../commands/command.js";
import { declareFlags, hasFlags } from "../commands/fields.js";
import { blame, loadClass, NO_ITEMS, type CommandNode } from "../commands/node.js";
import type { PluginHooks } from "../commands/plugin.js";
import type { Program } from "../commands/program.js";
import type { Create } from "../commands/rule.js";
import { DefinitionError } from "../errors.js";
import { FlagSet } from "../flags/declaring/flag-set.js";
import type { Origin } from "../flags/description.js";
import type { TokenizedLine } from "../flags/grammar/line.js";
import type { Lifetime } from "../flags/values/bound-fields.js";
import { DeclaredFlag } from "../flags/values/declared-flag.js";
import { FlagTable } from "../flags/values/table.js";
import type { Host } from "../host/host.js";
import { isPromise } from "../promises.js";
import { DispatchContext, INVOCATION } from "./context.js";
import { SharedInstances } from "./shared-instances.js";
import { newStep, type Step } from "./step.js";

/** The dispatch whose command called `runCommand`, and what of it the inner one keeps. */
export interface Caller {
  readonly invocation: Invocation;
  readonly steps: readonly Step[];
  readonly keepsPlugins: boolean;
  /** Called in place of a plugin's giving a value to a shared flag that has none. */
  readonly onSupply?: (flag: DeclaredFlag) => never;
}

/**
 * The state of one dispatch: the commands it has entered, from the root down, and the flags they declared.
 * Its methods return a promise only when there is something to wait for, which keeps a plain dispatch fast.
 */
export class Invocation {
  declare readonly program: Program;
  declare readonly host: Host;

  declare readonly table: FlagTable;
  declare readonly context: DispatchContext;
  readonly steps: Step[] = [];
  readonly hooks: PluginHooks[] = [];
  /** The dispatch whose command ran this one by `runCommand`, and what of it this one shares. */
  outer: Invocation | undefined;
  caller: Caller | undefined;
  /** Set if a plugin only wants the line's values: what it has in common with the other lines that are read with it. */
  batch: object | undefined;
  /** The flags and constraints that the plugins declared. */
  pluginFlags: Pick<Step, "flags" | "constraints"> | undefined;
  tokens: TokenizedLine["tokens"] = NO_ITEMS;
  /** What `run` itself returned, if its rule has a format. */
  returned: unknown;
  resultsPrinted = 0;
  /** The last `emit` that a plugin is working on, which the command may not have awaited. */
  printing: PromiseLike<unknown> | undefined;
  /** What formats have put off until the command has given all its results. */
  readonly afterResults: (() => void)[] = [];
  /** Set once `create` has been called, since it may give an instance that other dispatches have too. */
  shared: SharedInstances | undefined;
  readonly #lifetime: Lifetime = { finished: false };
  readonly #flagSets: Partial<Record<Origin, FlagSet>> = {};

  constructor(program: Program, host: Host, table = new FlagTable(program.options)) {
    this.program = program;
    this.host = host;
    this.table = table;
    this.table.dispatch = this.#lifetime;
    this.context = new DispatchContext(this);
  }

  /** The step that was taken last; before the start, the root's. */
  get step(): Step {
    return this.steps.at(-1) ?? newStep(this.program.root);
  }

  /** The command entered last. */
  get node(): CommandNode {
    return this.step.node;
  }

  /** Declares the plugins' flags, and enters the root. */
  start(): Promise<void> | void {
    const { caller, table } = this;
    const kept = caller?.keepsPlugins && caller.invocation.pluginFlags;
    if (kept) {
      table.borrow(kept.flags, kept.constraints);
      this.hooks.push(...caller.invocation.hooks);
    }
    for (const { plugin, app } of kept ? NO_ITEMS : this.program.plugins.values()) {
      const hooks = plugin.prepare?.(this.#flagSetOf("plugin"), app, this.context);
      if (hooks) this.hooks.push(hooks);
    }
    this.pluginFlags = { flags: table.flags.slice(), constraints: table.constraints.slice() };
    return this.enter(this.program.root);
  }

  /** Steps into a command: loads it if it is lazy, and builds it only if it has flags to declare. */
  enter(node: CommandNode): Promise<void> | void {
    if (node.lazy && !node.Class) return loadClass(node, node.lazy).then(() => this.enter(node));
    if (node.parent) this.table.descend();
    const kept = this.caller?.steps.find((step) => step.node === node);
    const step = kept ?? newStep(node);
    this.steps.push(step);
    if (kept) return this.table.borrow(kept.flags, kept.constraints);
    if (!hasFlags(node.Class)) return;
    const building = this.build(step);
    return building ? building.then(() => this.#declareFlags(step)) : this.#declareFlags(step);
  }

  /** Goes on from the root, and enters each command down to this one. */
  async goTo(node: CommandNode): Promise<void> {
    if (!node.parent) return;
    await this.goTo(node.parent);
    return this.enter(node);
  }

  /** What help lists as a step's own: for the root, the plugins' flags too. */
  declaredBy({ node, flags, constraints }: Step): Pick<Step, "flags" | "constraints"> {
    const plugins = node.parent ? undefined : this.pluginFlags;
    return plugins
      ? { flags: [...plugins.flags, ...flags], constraints: [...plugins.constraints, ...constraints] }
      : { flags, constraints };
  }

  /** Makes the instance of a step's class, if it has none yet. */
  build(step: Step): Promise<void> | void {
    const { Class } = step.node;
    if (!Class || step.instance) return;
    const create = this.#createOf(step.node);
    if (!create) return this.#adopt(step, new Class());
    const made = create(Class as new () => object);
    if (isPromise(made)) return Promise.resolve(made).then((instance) => this.#adopt(step, instance));
    this.#adopt(step, made);
  }

  /** Takes in a line that has been read to its end, and shows the commands its arguments. */
  takeLine({ tokens, args, dashAt }: TokenizedLine): void {
    this.tokens = tokens;
    this.context.args = args;
    if (this.#flagSets.user) this.#flagSets.user.dashAt = dashAt;
  }

  /** Ends the dispatch: a later one that meets the same instances undoes what this one's flags wrote in them. */
  finish(): void {
    this.#lifetime.finished = true;
    this.shared?.release();
  }

  /** An invocation through the same program that has not started, for looking at other commands. */
  fresh(): Invocation {
    return new Invocation(this.program, this.host);
  }

  /** An invocation that stands where this one does, and can go on without disturbing it. */
  fork(): Invocation {
    const fork = this.fresh();
    fork.steps.push(...this.steps);
    fork.pluginFlags = this.pluginFlags;
    fork.table.copyFrom(this.table);
    return fork;
  }

  /** Gives a function that steps back to where the invocation is now. */
  checkpoint(): () => void {
    const depth = this.steps.length;
    const forgetFlags = this.table.checkpoint();
    return () => {
      this.steps.length = depth;
      forgetFlags();
    };
  }

  #adopt(step: Step, instance: unknown): void {
    if (typeof instance !== "object" || !instance) {
      throw blame(new DefinitionError("create returned no instance; return one for every class"), step.node);
    }
    if (Object.hasOwn(instance, "Flags") && !hasMethod(step.node.Class, "Flags")) {
      throw blame(new DefinitionError("Flags is a field; make it a method"), step.node);
    }
    step.instance = instance;
    if (!this.#createOf(step.node)) return giveContext(instance, this.context);
    this.shared ??= new SharedInstances(this.steps, this.context);
    this.shared.add(step, instance);
  }

  #createOf({ options, origin }: CommandNode): Create | undefined {
    return options.create ?? (origin === "user" ? this.program.options.create : undefined);
  }

  #flagSetOf(origin: Origin): FlagSet {
    const { name, options } = this.program;
    return (this.#flagSets[origin] ??= new FlagSet(name, options, this.table, origin));
  }

  #declareFlags(step: Step): void {
    const { node, instance = {} } = step;
    const { flags, constraints } = this.table;
    const [firstFlag, firstConstraint] = [flags.length, constraints.length];
    const declare = (): void => {
      declareFlags(instance, this.#flagSetOf(node.origin), this.context);
      step.flags = flags.slice(firstFlag);
      step.constraints = constraints.slice(firstConstraint);
    };
    try {
      if (this.shared && this.#createOf(node)) this.shared.add(step, instance, declare);
      else declare();
    } catch (error) {
      throw blame(error, node);
    }
  }
}

/** The invocation behind a context; a fake one has none. */
export function invocationOf(context: object): Invocation | undefined {
  return (context as { [INVOCATION]?: Invocation })[INVOCATION];
}

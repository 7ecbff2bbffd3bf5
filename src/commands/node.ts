import { DefinitionError } from "../errors.js";
import type { Origin } from "../flags/description.js";
import { before } from "../text/words.js";
import { hasMethod, type CommandClass } from "./command.js";
import { classIn, type Lazy } from "./lazy.js";
import type { ProviderIdentity } from "./provider.js";
import { ownRuleOf, type AliasOptions, type RuleOptions } from "./rule.js";
import { checkedMarks, joinParameters, type Parameter } from "./signature.js";
import type { UsageWord } from "./usage.js";

/** What a node is. An `implied` group exists only because a longer name passes through it. */
export type NodeKind = "implied" | "group" | "command" | "topic" | "help" | "version";

/** One word of the command tree. */
export interface CommandNode {
  readonly name: string;
  readonly parent: CommandNode | undefined;
  kind: NodeKind;
  origin: Origin;
  /** The text of a group or a topic; a command's is on its class. */
  description: string;
  usage: string;
  words: readonly UsageWord[];
  options: RuleOptions;
  lazy: Lazy | undefined;
  /** Set on a lazy command whose rule is on its class. */
  deferred: DeferredRule | undefined;
  /** The class, which a lazy command has only once it is loaded. */
  Class: CommandClass | undefined;
  marks: readonly unknown[] | undefined;
  /** Made on first use, by `parametersOf`: most commands of a program do not run. */
  parameters: readonly Parameter[] | undefined;
  /** By name and by alias, in the order registered. */
  children: Map<string, CommandNode> | undefined;
  /** The child that runs when none is named. */
  defaultCommand: CommandNode | undefined;
  /** The child that runs when a word names none. */
  fallbackCommand: CommandNode | undefined;
  /** What a line that ends at this name stands for. */
  alias: Alias | undefined;
  /** Set on a command that a plugin gave for one line. */
  provider: ProviderIdentity | undefined;
  /** The application's `separator`. */
  readonly separator: string | undefined;
}

/** Another name for a command line. */
export interface Alias extends Readonly<AliasOptions> {
  /** A command's words, which flags and arguments may follow. */
  readonly target: string;
}

/** A rule that arrives with its class. */
export interface DeferredRule {
  /** The module, if a folder holds it. */
  readonly file: string | undefined;
  /** Whether the node already has the names and the summary, as in a built program. */
  readonly isKnown: boolean;
  /** Gives the node the class and its rule. */
  apply(node: CommandNode, Class: CommandClass): void;
}

/** The empty list that nodes share. */
export const NO_ITEMS: readonly never[] = [];

/** The options of a rule that was given none. */
export const NO_OPTIONS = {};

/** A command, with its class if that has loaded. */
export interface Culprit {
  readonly node: CommandNode;
  readonly Class: CommandClass | undefined;
}

const BLAMED = Symbol.for("cmdrule.blamed");
const UNBLAMED = new WeakMap<Error, Pick<Error, "message" | "stack">>();

/** A node that says nothing yet. */
export function newNode(
  name: string,
  parent: CommandNode | undefined,
  origin: Origin,
  separator = parent?.separator,
): CommandNode {
  return {
    name,
    parent,
    kind: "implied",
    origin,
    description: "",
    usage: "",
    words: NO_ITEMS,
    options: NO_OPTIONS,
    lazy: undefined,
    deferred: undefined,
    Class: undefined,
    marks: undefined,
    parameters: undefined,
    children: undefined,
    defaultCommand: undefined,
    fallbackCommand: undefined,
    alias: undefined,
    provider: undefined,
    separator,
  };
}

/** Gives a node its class, once the class and the usage string are seen to agree. */
export function attachClass(node: CommandNode, Class: CommandClass): void {
  node.marks = checkedMarks(Class, node.words, node.options.params);
  if (node.defaultCommand && hasMethod(Class, "run")) throw runBesideDefault(node.defaultCommand);
  node.Class = Class;
  node.parameters = undefined;
}

/** False for a lazy command that has not been needed yet. */
export function isLoaded(node: CommandNode): boolean {
  return !node.lazy || !!node.Class;
}

/** Loads a lazy command's class. */
export async function loadClass(node: CommandNode, { load }: Lazy): Promise<void> {
  let Class: CommandClass | undefined;
  try {
    Class = classIn(await load());
    if (node.deferred) node.deferred.apply(node, Class);
    else attachClass(node, withoutOwnRule(Class));
  } catch (error) {
    // A module that failed throws the same error at each import, and the last try has already blamed it.
    if (error instanceof DefinitionError) {
      const { message, stack } = UNBLAMED.get(error) ?? error;
      UNBLAMED.set(Object.assign(error, { message, stack }), { message, stack });
    }
    throw blame(error, node, Class);
  }
}

/** Refuses a class whose `@Rule` would be ignored. */
export function withoutOwnRule(Class: CommandClass): CommandClass {
  if (!ownRuleOf(Class)) return Class;
  throw new DefinitionError('it has @Rule, so register it with app.add(Class, name); the name of the root is ""');
}

/** Whether some children of a node must be loaded before its aliases, its default and its summaries are known. */
export function hasUnreadRules({ children }: CommandNode): boolean {
  for (const child of children?.values() ?? NO_ITEMS) if (isUnread(child)) return true;
  return false;
}

/** Loads those children. A broken one does not stop the others, and its failure is given back. */
export async function loadLevel(node: CommandNode): Promise<unknown[]> {
  const loading = childrenOf(node).flatMap((child) =>
    child.lazy && isUnread(child) ? loadClass(child, child.lazy) : [],
  );
  return (await Promise.allSettled(loading)).flatMap((outcome): unknown[] =>
    outcome.status === "rejected" ? [outcome.reason] : [],
  );
}

/** The child that a word names. The level is loaded if the word could be an alias, and its failure is thrown if none fits. */
export async function findChild(parent: CommandNode, word: string): Promise<CommandNode | undefined> {
  const known = parent.children?.get(word);
  // An alias of the program's own wins over a provided command.
  const failures = known && !known.provider ? NO_ITEMS : await loadLevel(parent);
  const child = parent.children?.get(word);
  if (!child && failures.length) throw failures[0];
  return child;
}

function isUnread({ deferred, Class }: CommandNode): boolean {
  return !!deferred && !deferred.isKnown && !Class;
}

/** The parameters of a node that is not waiting to be loaded. */
export function parametersOf(node: CommandNode): readonly Parameter[] {
  return (node.parameters ??= joinParameters(node.words, node.marks));
}

/** The words that name a node; the root has none. */
export function pathOf(node: CommandNode): string[] {
  return node.parent ? [...pathOf(node.parent), node.name] : [];
}

/** A node's name as help and messages spell it. */
export function fullNameOf(node: CommandNode): string {
  return pathOf(node).join(node.separator ?? " ");
}

/** The child that a word names, or that its first part does, as `pg` in `pg:info`. */
export function childAt({ children, separator }: CommandNode, word: string): CommandNode | undefined {
  return children?.get(word) ?? (separator ? children?.get(before(word, separator)) : undefined);
}

/** A node's children, each once. */
export function childrenOf({ children }: CommandNode): CommandNode[] {
  return [...new Set(children?.values())];
}

/** Whether lists leave a node out: its rule says so, or it only holds commands that are all hidden. */
export function isHidden(node: CommandNode): boolean {
  if (node.options.hidden) return true;
  if (node.alias) return !!node.alias.hidden && childrenOf(node).every(isHidden);
  const onlyHolds =
    node.parent && node.children && !node.defaultCommand && isLoaded(node) && !hasMethod(node.Class, "run");
  return !!onlyHolds && childrenOf(node).every(isHidden);
}

/** Refuses a loaded class that can do nothing, and a name that has two meanings. */
export function checkPurpose(node: CommandNode): void {
  if (node.alias && (node.defaultCommand || hasMethod(node.Class, "run"))) {
    throw blame(
      new DefinitionError("an alias has the same name, and both claim a line that ends there; keep one"),
      node,
    );
  }
  if (node.Class && node.parent && !node.children && !hasMethod(node.Class, "run")) {
    throw blame(new DefinitionError("it has no run method and no subcommands; add one or the other"), node);
  }
}

/** The fault of a command that has a `run` and a default subcommand. */
export function runBesideDefault(defaultCommand: CommandNode): DefinitionError {
  return new DefinitionError(
    `the default command "${defaultCommand.name}" and its parent's run both claim a bare line; keep one`,
  );
}

/** Puts the class and the command's name before the text of a DefinitionError; other errors pass. */
export function blame(error: unknown, node: CommandNode, Class = node.Class): unknown {
  if (!(error instanceof DefinitionError)) return error;
  const command = node.parent ? `command "${pathOf(node).join(" ")}"` : "the root command";
  const where = node.deferred?.file ? `${command} in ${node.deferred.file}` : command;
  const message = `${Class?.name ? `${Class.name} (${where})` : where}: ${error.message}`;
  Object.defineProperty(error, BLAMED, { value: { node, Class }, configurable: true });
  // An uncaught error is shown by its stack, which holds a copy of the message.
  return Object.assign(error, { stack: error.stack?.replace(error.message, () => message), message });
}

/** The command that an error was blamed on, if it was. */
export function culpritOf(error: unknown): Culprit | undefined {
  return (Object(error) as { [BLAMED]?: Culprit })[BLAMED];
}

/** A node and all below it, each before its children. */
export function nodesFrom(node: CommandNode): CommandNode[] {
  return [node, ...childrenOf(node).flatMap(nodesFrom)];
}

/** The top of the tree that a node is in. */
export function rootOf(node: CommandNode): CommandNode {
  return node.parent ? rootOf(node.parent) : node;
}

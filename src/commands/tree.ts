import { DefinitionError } from "../errors.js";
import type { Origin } from "../flags/description.js";
import { dedent } from "../text/escape.js";
import { before, isPlainWord, wordsOf } from "../text/words.js";
import { hasMethod, type CommandClass } from "./command.js";
import type { Lazy } from "./lazy.js";
import { recordedMarks } from "./marks.js";
import {
  attachClass,
  blame,
  newNode,
  NO_ITEMS,
  NO_OPTIONS,
  runBesideDefault,
  withoutOwnRule,
  type Alias,
  type CommandNode,
  type NodeKind,
} from "./node.js";
import type { ProvidedCommand, ProviderIdentity } from "./provider.js";
import { ownRuleOf, type CommandSource, type OwnRule, type RuleOptions } from "./rule.js";
import { parseUsage } from "./usage.js";

/** The commands of a program. A name that the user takes is taken from any plugin or built-in that had it. */
export class CommandTree {
  readonly root: CommandNode;
  /** The nodes that have an alias. */
  readonly aliases: CommandNode[] = [];

  constructor({ builtinCommands = true, separator }: { builtinCommands?: boolean; separator?: string }) {
    if (separator !== undefined && !isPlainWord(separator))
      throw new DefinitionError('the separator must be a plain mark, such as ":"');
    this.root = newNode("", undefined, "user", separator);
    if (!builtinCommands) return;
    this.addText("help", "help", "Output this usage information.", "builtin");
    this.addText("version", "version", "Output the application version.", "builtin");
  }

  /** A tree with copies of another's nodes, which can gain commands without changing that one. */
  static copyOf({ root, aliases }: Pick<CommandTree, "root"> & { aliases: readonly CommandNode[] }): CommandTree {
    const copies = new Map<CommandNode | undefined, CommandNode>();
    const copy = (node: CommandNode): CommandNode => {
      const made = { ...node, parent: copies.get(node.parent) };
      copies.set(node, made);
      made.children =
        node.children && new Map([...node.children].map(([name, child]) => [name, copies.get(child) ?? copy(child)]));
      return Object.assign(made, {
        defaultCommand: copies.get(node.defaultCommand),
        fallbackCommand: copies.get(node.fallbackCommand),
      });
    };
    const tree = Object.assign(new CommandTree({ builtinCommands: false }), { root: copy(root) });
    tree.aliases.push(...aliases.flatMap((node) => copies.get(node) ?? []));
    return tree;
  }

  /** Registers a provider's command, unless it would take a name, or nest in what is no group of the program's or its own. */
  addProvided(source: Lazy, { name, usage, options = {} }: ProvidedCommand, provider: ProviderIdentity): void {
    const words = wordsOf(name);
    let above: CommandNode | undefined = this.root;
    for (const word of words.slice(0, -1)) {
      above = above?.children?.get(word);
      const isGroup =
        above?.origin === "user" &&
        above.name === word &&
        (above.provider ? above.provider === provider : above.children);
      if (above && !isGroup) return;
    }
    if (!words.length || above?.children?.has(words.at(-1) ?? "")) return;
    this.#register(source, name, "user", (node) => {
      if (usage !== undefined) setRule(node, usage, options);
      node.deferred = { file: provider.label, isKnown: usage !== undefined, apply: applyLateRule };
      node.provider = provider;
    });
  }

  /** Registers a command, or with no name the root. A rule that is refused changes nothing. */
  addCommand(
    source: CommandSource,
    name: string | undefined,
    usage: string,
    options: RuleOptions,
    origin: Origin,
  ): void {
    this.#register(source, name, origin, (node) => {
      setRule(node, usage, options);
      if (typeof source === "function") attachClass(node, withoutOwnRule(source));
    });
  }

  /** Registers a command whose rule is on its class; the root's name is empty. `known` is what a build learnt of that rule. */
  addSelfRuled(source: CommandSource, name: string, file?: string, known?: OwnRule): void {
    this.#register(source, name === "" ? undefined : name, "user", (node) => {
      if (typeof source === "function") return applyOwnRule(node, source);
      if (known) setRule(node, known.usage, known.options);
      node.deferred = { file, isKnown: !!known, apply: applyLateRule };
    });
  }

  #register(source: CommandSource, name: string | undefined, origin: Origin, fill: (node: CommandNode) => void): void {
    const node = name === undefined ? newNode("", undefined, origin, this.root.separator) : this.#draft(name, origin);
    const Class = typeof source === "function" ? source : undefined;
    try {
      node.kind = "command";
      if (typeof source !== "function") {
        if (typeof source?.load !== "function")
          throw new DefinitionError("a command is a class, or lazy(() => import(...))");
        node.lazy = source;
      }
      fill(node);
      this.#graft(node);
    } catch (error) {
      throw blame(error, node, Class);
    }
  }

  /** Registers a node that has only a text. */
  addText(kind: NodeKind, name: string, description: string, origin: Origin, options: RuleOptions = NO_OPTIONS): void {
    const node = this.#draft(name, origin);
    node.kind = kind;
    node.description = description;
    node.options = checkOptions(options);
    this.#graft(node);
  }

  /** Makes a name stand for a command line. The name may be a group's too. */
  addAlias(name: string, alias: Alias): void {
    if (typeof alias.target !== "string" || !alias.target.trim())
      throw new DefinitionError(`the alias "${name}" has no target; name a command`);
    const draft = this.#draft(name, "user");
    const existing = draft.parent?.children?.get(draft.name);
    const node = existing?.origin === "user" ? existing : draft;
    if (node.alias || node.kind === "topic" || node.name !== draft.name || hasMethod(node.Class, "run"))
      throw usedTwice(name, node);
    if (node === draft) this.#graft(node);
    node.alias = alias;
    this.aliases.push(node);
  }

  /** A node that is not in the tree yet, under a chain of parents that may not be either. */
  #draft(name: string, origin: Origin): CommandNode {
    let node = this.root;
    const { separator } = node;
    if (!separator && isPlainWord(name)) return newNode(name, node, origin);
    const words =
      typeof name === "string" && name.trim()
        ? wordsOf(name).flatMap((word) => (separator ? word.split(separator) : word))
        : [""];
    for (const [index, word] of words.map(checkWord).entries()) {
      const existing = index < words.length - 1 ? node.children?.get(word) : undefined;
      node = existing && !replaces(origin, existing) ? existing : newNode(word, node, origin);
    }
    return node;
  }

  #graft(node: CommandNode): void {
    const { parent, options, origin } = node;
    if (parent?.kind === "topic") throw new DefinitionError(`"${parent.name}" is a topic; nest commands elsewhere`);
    const existing = parent ? parent.children?.get(node.name) : this.root;
    if (existing?.origin === "user" && origin === "plugin") return;
    // Children may be registered before the group that holds them, which then fills their implied parent.
    const implied = existing?.kind === "implied" && !replaces(origin, existing) ? existing : undefined;
    if (existing && !implied && !replaces(origin, existing)) throw usedTwice(parent ? node.name : "root", existing);
    if (implied?.defaultCommand && hasMethod(node.Class, "run")) throw runBesideDefault(implied.defaultCommand);
    const aliases = options.aliases?.filter((alias) => mayAlias(node, alias));
    if (implied?.alias && (node.kind === "topic" || hasMethod(node.Class, "run"))) throw usedTwice(node.name, implied);
    if (options.default && parent) checkDefault(node, parent);
    if (options.fallback && parent) checkFallback(node, parent);

    const placed = implied
      ? Object.assign(implied, node, {
          children: implied.children,
          defaultCommand: implied.defaultCommand,
          fallbackCommand: implied.fallbackCommand,
          alias: implied.alias,
        })
      : node;
    for (let child = placed; child.parent; child = child.parent) link(child.parent, child.name, child);
    if (parent) linkNames(parent, placed, aliases);
  }
}

function setRule(node: CommandNode, usage: string, options: RuleOptions): void {
  node.usage = usage;
  node.words = parseUsage(usage);
  node.options = checkOptions(options);
  if (options.raw && node.words.at(-1)?.afterDashes)
    throw new DefinitionError('a raw command keeps "--" as an argument; drop it from the usage string');
}

function applyOwnRule(node: CommandNode, Class: CommandClass): void {
  const { usage, options } = ruleOfClass(Class);
  setRule(node, usage, options);
  attachClass(node, Class);
}

/** The node is in the tree already. It changes only if all of the rule is sound, so that a second try fails alike. */
function applyLateRule(node: CommandNode, Class: CommandClass): void {
  if (node.Class) return;
  const draft = { ...node };
  applyOwnRule(draft, Class);
  const { parent, options } = draft;
  const aliases = options.aliases?.filter((alias) => parent?.children?.get(alias) !== node && mayAlias(node, alias));
  if (parent && options.default && parent.defaultCommand !== node) checkDefault(node, parent);
  if (parent && options.fallback && parent.fallbackCommand !== node) checkFallback(draft, parent);
  Object.assign(node, draft, { options: { ...options, summary: summaryOf(Class) } });
  if (parent) linkNames(parent, node, aliases);
}

/** The rule of a class, which needs none if its `run` takes no arguments. */
export function ruleOfClass(Class: CommandClass): OwnRule {
  const rule = ownRuleOf(Class);
  if (rule) return rule;
  const prototype = Class.prototype as { run?: CallableFunction } | undefined;
  if (!prototype?.run?.length && !(prototype && recordedMarks(prototype)?.marks.length))
    return { usage: "", options: NO_OPTIONS };
  throw new DefinitionError(
    'run has parameters but the class has no @Rule; add one that names them, as in @Rule("<name>")',
  );
}

/** The line that lists a class whose rule is its own. */
export function summaryOf(Class: CommandClass): string {
  return ownRuleOf(Class)?.options.summary ?? before(dedent(Class.description ?? ""), "\n").trimEnd();
}

function linkNames(parent: CommandNode, node: CommandNode, aliases: readonly string[] = NO_ITEMS): void {
  for (const alias of aliases) link(parent, alias, node);
  if (node.options.default) parent.defaultCommand = node;
  if (node.options.fallback) parent.fallbackCommand = node;
}

function mayAlias({ parent, name, origin, provider, deferred }: CommandNode, alias: string): boolean {
  const existing = parent?.children?.get(checkWord(alias));
  // A provided command gives way to the program, which may have gained the name since the provider saved its rule.
  if (existing?.provider && !provider) return true;
  if (existing && provider && deferred?.isKnown) return false;
  if (existing && provider && alias !== name) throw usedTwice(alias, existing);
  if (existing?.origin === "user" && origin === "plugin") return false;
  if (existing && !replaces(origin, existing)) throw usedTwice(alias, existing);
  return alias !== name;
}

/** A plugin may add to its own groups and replace any command but the user's. */
function replaces(claimant: Origin, { origin, kind }: CommandNode): boolean {
  return origin !== "user" && (claimant === "user" || !(kind === "implied" || kind === "group"));
}

function link(parent: CommandNode, name: string, child: CommandNode): void {
  const children = (parent.children ??= new Map<string, CommandNode>());
  const replaced = children.get(name);
  if (replaced === child) return;
  if (replaced) {
    // A replaced command goes with its aliases; a replaced alias goes alone.
    for (const [key, node] of children)
      if (node === replaced && (key === name || node.name === name)) children.delete(key);
    if (parent.defaultCommand === replaced && replaced.name === name) parent.defaultCommand = undefined;
  }
  children.set(name, child);
}

function checkWord(word: string): string {
  if (isPlainWord(word)) return word;
  throw new DefinitionError(
    `${JSON.stringify(word)} cannot name a command; use plain words, and put arguments in the usage string`,
  );
}

function checkOptions(options: RuleOptions): RuleOptions {
  const { aliases = NO_ITEMS, use = NO_ITEMS, params = NO_ITEMS, output, format } = options;
  if (format !== undefined && typeof format !== "function")
    throw new DefinitionError("format is a function from the result to its text, such as table()");
  if (output && typeof output["~standard"]?.jsonSchema?.output !== "function") {
    throw new DefinitionError("output needs a Standard Schema that has a JSON Schema, such as one of zod 4 or arktype");
  }
  if (Array.isArray(aliases) && Array.isArray(use) && Array.isArray(params)) return options;
  throw new DefinitionError("aliases, use and params are arrays; put a single one in brackets");
}

function checkDefault(node: CommandNode, parent: CommandNode): void {
  if (parent.defaultCommand)
    throw new DefinitionError(`"${parent.defaultCommand.name}" is already the default command; keep one`);
  if (hasMethod(parent.Class, "run")) throw runBesideDefault(node);
}

function checkFallback({ words }: CommandNode, { fallbackCommand }: CommandNode): void {
  if (fallbackCommand) throw new DefinitionError(`"${fallbackCommand.name}" is already the fallback; keep one`);
  if (!words.length)
    throw new DefinitionError(
      'a fallback gets the word that named no command; give it a usage string, such as "<name>"',
    );
}

function usedTwice(name: string, existing: CommandNode): DefinitionError {
  const first = existing.deferred?.file ?? existing.Class?.name ?? (existing.alias && "an alias");
  const owner = first ? `, first by ${first}` : "";
  return new DefinitionError(`the name "${name}" is used twice${owner}; rename or remove one`);
}

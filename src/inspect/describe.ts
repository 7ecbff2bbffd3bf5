// Walks the tree as a dispatch would, and writes down what it finds.
import {
  DESCRIPTION_FORMAT,
  type ArgumentDescription,
  type CommandDescription,
  type ProgramDescription,
} from "../commands/description.js";
import { checkPurpose, childrenOf, isHidden, pathOf, type CommandNode } from "../commands/node.js";
import { isStrict, type Program } from "../commands/program.js";
import { joinParameters } from "../commands/signature.js";
import { usageExitCodeOf } from "../errors.js";
import { describeConstraints, describeFlags, describeType } from "../flags/describing/describe.js";
import type { ConstraintDescription, FlagDescription } from "../flags/description.js";
import { DeclaredFlag } from "../flags/values/declared-flag.js";
import type { Invocation } from "../routing/invocation.js";
import { newStep, type Step } from "../routing/step.js";
import { dedent, withoutColor } from "../text/escape.js";
import { before } from "../text/words.js";
import { outline } from "./outline.js";

/** How far a description goes. */
export interface Reach {
  /** Whether to load a command and have it declare its flags. */
  enters(node: CommandNode): boolean;
  /** Describes only this command, those below it and those on the way to it. */
  readonly only?: CommandNode | undefined;
  /** Takes the fault of one command, so that the walk can go on to the next. */
  onFault?(fault: unknown): void;
  /** The root's flags that its description lacks, because a `local` flag has their name there. */
  readonly unlisted?: readonly DeclaredFlag[];
}

/** Describes the whole program, on an invocation that has not started. The result survives a trip through JSON. */
export async function describeProgram(invocation: Invocation, reach: Reach): Promise<ProgramDescription> {
  await invocation.start();
  const { table } = invocation;
  const unlisted = table.flags.filter((flag) => table.find(flag.name) !== flag);
  const root = await describeEntered(invocation, { ...reach, unlisted });
  const { version, options } = invocation.program;
  const program: ProgramDescription = {
    format: DESCRIPTION_FORMAT,
    ...root,
    version,
    only: reach.only && pathOf(reach.only),
    style: invocation.table.style,
    earlyFlags: options.earlyFlags || undefined,
    looseNames: options.looseNames || undefined,
    usageExitCode: usageExitCodeOf(options),
  };
  return JSON.parse(JSON.stringify(program, dropColor)) as ProgramDescription;
}

/** Only help on a terminal shows an author's colours. */
function dropColor(key: string, value: unknown): unknown {
  if (key === "examples" && Array.isArray(value))
    return value.map((example: unknown) => (typeof example === "string" ? withoutColor(example) : example));
  const isProse = ["description", "summary", "group", "deprecated", "placeholder"].includes(key);
  return isProse && typeof value === "string" ? withoutColor(value) : value;
}

/** Describes the command that the invocation stands at, and those below it. */
export async function describeEntered(invocation: Invocation, reach: Reach): Promise<CommandDescription> {
  const step = invocation.step;
  checkPurpose(step.node);
  const { node } = step;
  const declared = invocation.declaredBy(step);
  const unlisted = (node.parent && reach.unlisted) || [];
  const flags = describeFlags(
    invocation.table.inForce([...unlisted, ...declared.flags]),
    invocation.program.options.flagOrder,
  );
  const constraints = declared.constraints.length ? describeConstraints(declared.constraints) : undefined;
  const text = await helpTextOf(step, invocation);
  const below = { ...reach, unlisted: reach.unlisted?.filter((flag) => invocation.table.find(flag.name) !== flag) };
  const commands = node.children ? await describeChildren(node, invocation, below) : [];
  return { ...describeNode(node, true, text, invocation.program), flags, constraints, commands };
}

/** What a command has from those above it. */
export interface Inheritance {
  readonly flags: readonly FlagDescription[];
  readonly constraints: readonly ConstraintDescription[];
}

/** Describes what the command entered last inherits. */
export function describeInheritance({ table, step, program }: Invocation): Inheritance {
  const flags = table.inForce().filter((flag) => !step.flags.includes(flag));
  return {
    flags: describeFlags(flags, program.options.flagOrder),
    constraints: describeConstraints(table.constraints.filter((one) => !step.constraints.includes(one))),
  };
}

/** Describes a command as far as that is possible without entering it: all but its flags. */
export async function describeUnentered(node: CommandNode, invocation: Invocation): Promise<CommandDescription> {
  const text = node.lazy ? "" : await helpTextOf(newStep(node), invocation);
  const commands = [];
  for (const child of childrenOf(node)) commands.push(await describeUnentered(child, invocation));
  return { ...describeNode(node, !node.lazy, text, invocation.program), commands };
}

async function describeChildren(
  node: CommandNode,
  invocation: Invocation,
  reach: Reach,
): Promise<CommandDescription[]> {
  const commands: CommandDescription[] = [];
  const stepBack = invocation.checkpoint();
  const { only } = reach;
  for (const child of childrenOf(node)) {
    if (only && !isWithin(child, only) && !isWithin(only, child)) continue;
    try {
      const entered = reach.enters(child);
      if (entered) await invocation.enter(child);
      commands.push(await (entered ? describeEntered(invocation, reach) : describeUnentered(child, invocation)));
    } catch (fault) {
      if (child.provider) child.provider.onFault(fault, invocation.context);
      else if (reach.onFault) reach.onFault(fault);
      else throw fault;
      stepBack();
      if (!child.provider) await describeChildren(child, invocation, reach);
    }
    stepBack();
  }
  return commands;
}

function isWithin(node: CommandNode | undefined, outer: CommandNode): boolean {
  return !!node && (node === outer || isWithin(node.parent, outer));
}

function describeNode(node: CommandNode, loaded: boolean, text: string, program: Program): CommandDescription {
  const { name, options, parent, origin, alias, separator } = node;
  const { path, kind, usage } = outline(node, loaded);
  const description = dedent((!parent && program.options.description) || text || options.summary || aliasText(node));
  return {
    name: parent ? name : program.name,
    path,
    kind,
    aliases: (options.aliases ?? []).filter((alias) => alias !== name && parent?.children?.get(alias) === node),
    summary: options.summary ?? before(description, "\n").trimEnd(),
    description,
    usage,
    args: describeArguments(node, loaded),
    flags: [],
    group: options.group,
    examples: (loaded && node.Class?.examples) || [],
    commands: [],
    default: parent?.defaultCommand === node,
    fallback: parent?.fallbackCommand === node || undefined,
    aliasOf: alias && { target: alias.target, hidden: !!alias.hidden, deprecated: alias.deprecated ?? false },
    separator,
    configArguments: options.configArguments || undefined,
    hidden: isHidden(node),
    deprecated: options.deprecated ?? false,
    effect: options.effect,
    outputSchema: loaded ? outputSchemaOf(node) : undefined,
    standalone: !!options.standalone,
    raw: options.raw || undefined,
    interspersed: options.interspersed === false ? false : undefined,
    keepUnknown: options.keepUnknown || undefined,
    strict: isStrict(node, program.options) ? undefined : false,
    loaded,
    origin,
    provider: node.provider?.name,
  };
}

function outputSchemaOf({ options }: CommandNode): CommandDescription["outputSchema"] {
  try {
    return options.output?.["~standard"].jsonSchema.output({ target: "draft-2020-12" });
  } catch {
    // JSON Schema cannot say a date or a bigint. The command still works, and `cmdrule check` warns of it.
    return undefined;
  }
}

function aliasText({ alias, children }: CommandNode): string {
  return alias && !children ? `Alias of "${alias.target}".` : "";
}

function describeArguments({ marks, words }: CommandNode, loaded: boolean): ArgumentDescription[] {
  return joinParameters(words, loaded ? marks : undefined).map(
    ({ name, description, type, required, rest, afterDashes, variable }) => ({
      name,
      description,
      type: describeType(type),
      required,
      rest,
      afterDashes: afterDashes || undefined,
      env: variable,
    }),
  );
}

/** The text of a group or topic, or a class's `static description`, or else what its own `toString` says. */
async function helpTextOf(step: Step, invocation: Invocation): Promise<string> {
  const { Class, description } = step.node;
  if (!Class) return description;
  if (typeof Class.description === "string") return Class.description;
  const prototype = Class.prototype as { toString(): string };
  if (!isOverridden(prototype)) return isOverridden(Class) ? String(Class) : "";
  // Building a command may be costly, so it is done only for a method that could tell the difference.
  if (/\b(this|super)\b/.test(String(Reflect.get(prototype, "toString")))) await invocation.build(step);
  return String((step.instance as typeof prototype | undefined) ?? prototype);
}

function isOverridden(target: object): boolean {
  return !String(Reflect.get(target, "toString")).includes("[native code]");
}

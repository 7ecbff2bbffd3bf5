import { childrenOf, parametersOf, type CommandNode } from "../commands/node.js";
import type { Position } from "../commands/plugin.js";
import type { Parameter } from "../commands/signature.js";
import { describeType } from "../flags/describe.js";
import type { DeclaredFlag } from "../flags/flag.js";
import { hasDash, matchWord, type FlagUse } from "../flags/grammar.js";
import type { KnownFlags } from "../flags/known-flags.js";
import { assignUse, type Line } from "../flags/line.js";
import { readVariable } from "../flags/sources.js";
import type { ParseContext, ValueType } from "../flags/types/value-type.js";
import { route, type Route } from "../routing/route.js";
import type { Invocation } from "../routing/invocation.js";
import { describeUnentered } from "./describe.js";

/** Routes all but the last word, converting nothing, and says what that word may be. */
export async function locate(invocation: Invocation, words: readonly string[]): Promise<Position> {
  const typed = words.at(-1) ?? "";
  const routed = await route(invocation, words.slice(0, -1));
  const { uses, flagsEnded } = routed.line;
  const lookup = lookupIn(routed, invocation.host);
  const only = (type: ValueType<unknown>, lead = ""): Position => ({
    commands: [],
    flags: [],
    value: valueOf(type, lead),
    lookup,
  });

  const previous = uses.at(-1);
  if (typeof previous === "object" && previous.separate && previous.text === undefined) return only(previous.flag.type);
  const current = !flagsEnded && hasDash(typed) ? matchWord(typed, routed.known) : undefined;
  if (current?.text !== undefined) return only(current.flag.type, typed.slice(0, typed.length - current.text.length));

  const parameter = nextParameter(parametersOf(invocation.node), routed.line);
  const isHungry = typeof previous === "object" && wouldTakeNext(previous, words.length - 1);
  const type = isHungry ? previous.flag.type : parameter?.type;
  const commands = [];
  for (const node of nameable(invocation, routed))
    if (!node.options.hidden) commands.push(await describeUnentered(node, invocation));
  return {
    commands,
    flags: flagsEnded ? [] : spellings(routed.known),
    value: type && valueOf(type, ""),
    lookup,
  };
}

function lookupIn({ line, known }: Route, context: ParseContext): Position["lookup"] {
  return (name) => {
    const flag = known.table.lookup(name);
    if (!flag || flag.source !== "default" || flag.type.traits?.hasEffects) return flag;
    flag.changed = undefined; // No field is written either.
    try {
      for (const use of line.uses) if (typeof use !== "string" && use.flag === flag) assignUse(use, known, context);
      readVariable(flag, known.table, context);
    } catch {
      flag.reset();
    }
    return flag;
  };
}

/** Whether a greedy flag ends the words that were routed, and could take one more. */
function wouldTakeNext({ flag, text, separate, negated, index }: FlagUse<DeclaredFlag>, count: number): boolean {
  if (!flag.options.greedy || negated || index + Number(separate) !== count - 1) return false;
  return text === undefined ? flag.options.implicit !== undefined : separate && !!flag.type.traits?.item;
}

function nextParameter(parameters: readonly Parameter[], { args, dashAt }: Line): Parameter | undefined {
  if (dashAt !== undefined && parameters.at(-1)?.afterDashes) return parameters.at(-1);
  const leading = parameters.filter(({ afterDashes }) => !afterDashes);
  return leading[args.length] ?? leading.find(({ rest }) => rest);
}

function valueOf(type: ValueType<unknown>, lead: string): Position["value"] {
  return { lead, description: describeType(type), type };
}

function nameable({ node, program }: Invocation, { line, named }: Route): CommandNode[] {
  let parent: CommandNode | undefined = named;
  if (node.kind === "help")
    parent = line.args.reduce<typeof parent | undefined>((at, word) => at?.children?.get(word), program.root);
  else if (line.args.length) parent = undefined;
  return parent ? childrenOf(parent) : [];
}

function spellings({ table, builtins }: KnownFlags): Position["flags"] {
  const visible = table.inForce().filter((flag) => !flag.options.hidden);
  const declared = visible.flatMap(({ name, usage, options, isBoolean, default: initial }) => {
    const isWorthNegating = options.negated !== undefined || (isBoolean && initial && !options.secret);
    const names = [name, ...(options.aliases ?? []), ...(isWorthNegating ? [`no-${name}`] : [])];
    return names.map((one) => ({ word: table.dashes + one, description: usage }));
  });
  const free = builtins.filter((name) => !table.lookup(name));
  return [...declared, ...free.map((name) => ({ word: table.dashes + name, description: `Output the ${name}.` }))];
}

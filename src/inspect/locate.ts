import { childrenOf, isHidden, loadLevel, parametersOf, type CommandNode } from "../commands/node.js";
import type { Position } from "../commands/plugin.js";
import type { Parameter } from "../commands/signature.js";
import { describeType } from "../flags/describing/describe.js";
import { assignToken } from "../flags/grammar/assign.js";
import { matchWord, type FlagToken } from "../flags/grammar/grammar.js";
import type { KnownFlags } from "../flags/grammar/known-flags.js";
import { problemOf } from "../flags/grammar/problems.js";
import type { ParseContext, ValueType } from "../flags/types/value-type.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import { readVariable } from "../flags/values/sources.js";
import type { Invocation } from "../routing/invocation.js";
import { commandsIn } from "../routing/lookup.js";
import { parseLine } from "../routing/parse-line.js";
import type { ParsedLine } from "../routing/parsed-line.js";
import { subjectAfterHelp } from "../routing/request.js";
import { hasDash } from "../text/dashes.js";
import { describeUnentered } from "./describe.js";

/** Routes all but the last word, converting nothing, and says what that word may be. */
export async function locate(invocation: Invocation, words: readonly string[]): Promise<Position> {
  const typed = words.at(-1) ?? "";
  const line = await parseLine(invocation, words.slice(0, -1));
  const { tokens, flagsEnded, problems, known } = line;
  if (problems[0]?.kind === "failure") throw problems[0].error();
  const lookup = lookupIn(line, invocation.host);
  const only = (type: ValueType<unknown>, lead = ""): Position => ({
    commands: [],
    flags: [],
    value: valueOf(type, lead),
    path: invocation.context.path,
    args: line.args,
    lookup,
  });

  const previous = tokens.at(-1);
  if (previous?.kind === "flag" && previous.separate && previous.text === undefined) return only(previous.flag.type);
  const current = !flagsEnded && hasDash(typed) ? matchWord(typed, known).at(-1) : undefined;
  if (current?.text !== undefined) return only(current.flag.type, typed.slice(0, typed.length - current.text.length));

  const parameter = nextParameter(parametersOf(invocation.node), line);
  const taker = previous?.kind === "flag" && wouldTakeNext(previous, line) ? previous.flag : undefined;
  // A boolean takes only its two words, so any other is still an argument.
  const type = taker && !taker.isBoolean ? taker.type : parameter?.type;
  const commands = [];
  const { separator } = invocation.node;
  const commandLead =
    separator && typed.includes(separator) ? typed.slice(0, typed.lastIndexOf(separator) + separator.length) : "";
  for (const node of await nameable(line, commandLead))
    if (!isHidden(node)) commands.push(await describeUnentered(node, invocation));
  return {
    commands,
    commandLead,
    flags: flagsEnded ? [] : spellings(known),
    words: taker?.isBoolean ? ["true", "false"] : [],
    value: type && valueOf(type, ""),
    path: invocation.context.path,
    args: line.args,
    lookup,
  };
}

function lookupIn({ tokens, known }: ParsedLine, context: ParseContext): Position["lookup"] {
  return (name) => {
    const flag = known.table.lookup(name);
    if (!flag || flag.source !== "default" || flag.type.traits?.hasEffects) return flag;
    flag.changed = undefined; // No field is written either.
    try {
      for (const token of tokens) {
        if (token.kind === "unknown" || token.flag !== flag) continue;
        const problem = problemOf(token, known);
        if (problem) throw problem.error();
        assignToken(token, context);
      }
      readVariable(flag, known.table, context);
    } catch {
      flag.reset();
    }
    return flag;
  };
}

/** Whether a greedy flag ends the words that were routed, and could take one more. */
function wouldTakeNext(token: FlagToken<DeclaredFlag>, { argv, known }: ParsedLine): boolean {
  const { flag, text, separate, negated, index } = token;
  if (negated || index + Number(separate) !== argv.length - 1) return false;
  const next = "true"; // Every kind of greedy flag would take this word.
  if (text === undefined) return known.takesNext(flag, "", next);
  return (separate || known.goesOnAfterEquals(flag)) && known.takesMore(flag, next);
}

function nextParameter(parameters: readonly Parameter[], { args, dashAt }: ParsedLine): Parameter | undefined {
  if (dashAt !== undefined && parameters.at(-1)?.afterDashes) return parameters.at(-1);
  const leading = parameters.filter(({ afterDashes }) => !afterDashes);
  return leading[args.length] ?? leading.find(({ rest }) => rest);
}

function valueOf(type: ValueType<unknown>, lead: string): Position["value"] {
  return { lead, description: describeType(type), type };
}

/** The commands that may be named next, or after `lead` within one word. */
async function nameable(line: ParsedLine, lead: string): Promise<CommandNode[]> {
  const { command, args, named, aliases } = line;
  if (command.kind !== "help" && args.length) return [];
  const group = aliases[0]?.children && !named.children ? aliases[0] : named;
  let parent = command.kind === "help" ? await subjectAfterHelp(line).catch(() => undefined) : group;
  if (parent?.separator && lead)
    parent = (await commandsIn(lead.slice(0, -parent.separator.length), parent).catch(() => [])).at(-1);
  if (!parent) return [];
  await loadLevel(parent);
  return childrenOf(parent);
}

function spellings({ table, builtins }: KnownFlags): Position["flags"] {
  const visible = table.inForce().filter((flag) => !flag.options.hidden);
  const declared = visible.flatMap(({ name, usage, options, isNegatable, default: initial }) => {
    const isWorthNegating = isNegatable && (options.negated !== undefined || (initial && !options.secret));
    const names = [name, ...(options.aliases ?? []), ...(isWorthNegating ? [`no-${name}`] : [])];
    return names.map((one) => ({ word: table.dashes + one, description: usage }));
  });
  const free = builtins.filter((name) => !table.lookup(name));
  return [...declared, ...free.map((name) => ({ word: table.dashes + name, description: `Output the ${name}.` }))];
}

// The values that a line's flags would have, for code that runs no command: completion, an MCP server, a plugin.
import type { ResolvedFlag, ResolveOptions } from "../commands/plugin.js";
import { signatureOf } from "../commands/program.js";
import { shareOut } from "../commands/signature.js";
import { formatItems } from "../flags/describing/describe.js";
import { assignWherePossible } from "../flags/grammar/assign.js";
import { list } from "../flags/types/builders.js";
import { bool, scalar } from "../flags/types/scalars.js";
import type { ParseContext } from "../flags/types/value-type.js";
import { DeclaredFlag } from "../flags/values/declared-flag.js";
import { readEnvironment, readVariablesWherePossible } from "../flags/values/sources.js";
import type { FlagTable } from "../flags/values/table.js";
import { unattendedHost } from "../host/derived-host.js";
import { Invocation } from "../routing/invocation.js";
import { parseLine } from "../routing/parse-line.js";
import type { ParsedLine } from "../routing/parsed-line.js";
import { supply } from "./hooks.js";

/** Stands in for the type of a `func` or a `var`, which takes any text but the empty one of a config file. */
const UNCALLED = scalar("string", String);

/**
 * Fills the flags of a line from its words, the environment and the plugins. It prompts for nothing, prints nothing,
 * reads no stdin, and of the user's flags calls no `func` and writes no field.
 */
export async function resolve(
  beside: Invocation,
  words: readonly string[],
  where: ParseContext,
  options: ResolveOptions = {},
): Promise<ResolvedFlag[]> {
  const batch = options.batch ?? {};
  const attempt = async (readsRelated: boolean): Promise<ResolvedFlag[]> => {
    const invocation = Object.assign(new Invocation(beside.program, unattendedHost(beside.host, where)), { batch });
    return resolveIn(invocation, words, options, readsRelated).finally(() => invocation.finish());
  };
  if (!options.only || options.supply) return attempt(false);
  // A bad value of a related flag is no fault of the flags that are wanted.
  return attempt(true).catch(() => attempt(false));
}

async function resolveIn(
  invocation: Invocation,
  words: readonly string[],
  options: ResolveOptions,
  readsRelated: boolean,
): Promise<ResolvedFlag[]> {
  const { table, host } = invocation;
  const line = await parseLine(invocation, words);
  if (line.problems[0]?.kind === "failure") throw line.problems[0].error();
  if (invocation.node.options.configArguments) declareArguments(invocation, line);
  // A plugin's flags stay as they are, if its `supply` is going to look at them.
  for (const flag of table.flags) if (flag.origin === "user" || options.supply) disconnect(flag);
  assignWherePossible(line, host);
  const wanted = wantedIn(table, options);
  let read = options.only ? wanted : table.flags;
  if (readsRelated) read = withRelated(wanted, table);
  if (options.supply || !invocation.node.options.standalone) await readSources(read, invocation, options);
  for (const flag of options.wait === false ? [] : wanted) if (flag.waiting) await flag.settle(host);
  return wanted.map(plainFlag);
}

/** An argument that a config file may give counts as a flag. Being required keeps it from taking an empty text. */
function declareArguments({ table, node, program, host }: Invocation, line: ParsedLine): void {
  const { parameters } = signatureOf(node, program.options);
  const shares = shareOut(parameters, line);
  for (const [index, { name, type, rest, variable }] of parameters.entries()) {
    if (table.lookup(name)?.origin === "user") continue;
    const options = { env: variable ?? false, required: true, local: true } as const;
    const flag = new DeclaredFlag<unknown>(rest ? list(type) : type, name, undefined, "", options);
    table.add(flag, "user");
    try {
      for (const text of shares[index] ?? []) flag.assign(text, "argv", host);
    } catch {
      // Like a flag's word that is refused, it is passed over.
    }
  }
}

function disconnect(flag: DeclaredFlag): void {
  flag.changed = undefined;
  if (flag.type.traits?.hasEffects) Object.assign(flag, { type: flag.isBoolean ? bool : UNCALLED });
}

function wantedIn(table: FlagTable, { only, origin }: ResolveOptions): DeclaredFlag[] {
  const candidates = origin ? table.flags.filter((flag) => flag.origin === origin) : table.inForce();
  const named = (name: string): DeclaredFlag | undefined =>
    candidates.find((flag) => flag === table.lookup(name)) ?? candidates.findLast((flag) => flag.name === name);
  return only ? only.flatMap((name) => named(name) ?? []) : candidates;
}

/** A flag's value depends on those that can rule it out, and on those that steer a plugin. */
function withRelated(wanted: readonly DeclaredFlag[], { flags, constraints }: FlagTable): DeclaredFlag[] {
  const groups = constraints.filter((constraint) => constraint.flags.some((flag) => wanted.includes(flag)));
  return [...wanted, ...groups.flatMap((group) => group.flags), ...flags.filter(({ origin }) => origin === "plugin")];
}

async function readSources(
  read: readonly DeclaredFlag[],
  invocation: Invocation,
  { variables = true, supply: ownSupply }: ResolveOptions,
): Promise<void> {
  const { table, host } = invocation;
  const unread = table.flags.filter((flag) => !read.includes(flag));
  // A plugin's variable may say where its values are.
  const steering = unread.filter(({ origin }) => origin === "plugin");
  if (variables) readVariablesWherePossible(steering, table, host);
  table.borrowed = new Set(unread);
  if (variables) readEnvironment(table, host);
  if (ownSupply) invocation.hooks.splice(0, Infinity, { supply: ownSupply });
  await supply(invocation, { parameters: [], strict: true }, []);
}

function plainFlag({ name, value, source, place, origin, options, isOff, type }: DeclaredFlag): ResolvedFlag {
  return {
    name,
    value,
    source,
    place,
    origin,
    secret: !!options.secret,
    off: isOff || value === false,
    // Not every value has a text, and few callers want one.
    get texts() {
      return formatItems(value, type);
    },
  };
}

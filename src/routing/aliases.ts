// A line that uses an alias is rewritten, and read again from the root.
import { childAt, fullNameOf, pathOf, type CommandNode } from "../commands/node.js";
import { DefinitionError, messageOf } from "../errors.js";
import type { FlagToken, Token } from "../flags/grammar/grammar.js";
import { Tokenizer } from "../flags/grammar/tokenizer.js";
import { DeclaredFlag } from "../flags/values/declared-flag.js";
import { FlagTable } from "../flags/values/table.js";
import { hasDash } from "../text/dashes.js";
import { quote } from "../text/escape.js";
import { splitLine } from "../text/line.js";
import { Invocation } from "./invocation.js";
import { longestName } from "./lookup.js";
import type { ParsedLine } from "./parsed-line.js";
import { Router } from "./router.js";

/** A line with its aliases replaced by their targets. */
export interface Expansion {
  readonly argv: readonly string[];
  /** The aliases that were followed, in order. */
  readonly aliases: readonly CommandNode[];
  /** The flags of their targets, which are kept apart from the line so that they take none of its words. */
  readonly presets: readonly FlagToken<DeclaredFlag>[];
  /** Where the last replacement starts. */
  readonly start?: number;
}

/** Reads a line on an invocation that has not started. */
export type Parse = (invocation: Invocation, expansion: Expansion) => Promise<ParsedLine>;

/** What a line stands for, if the router has stopped at an alias or an early flag hides a name. */
export async function expand(
  line: Expansion,
  router: Router,
  tokenizer: Tokenizer<DeclaredFlag>,
  invocation: Invocation,
  parse: Parse,
): Promise<Expansion | undefined> {
  const { tokens } = tokenizer;
  const hidden =
    tokens.some(({ kind }) => kind === "unknown") && (await behindEarlyFlags(line, router, invocation, parse));
  if (hidden) return hidden;
  const { node } = invocation;
  const asksForGroup =
    node.children &&
    tokenizer.word === undefined &&
    tokens.some((token) => token.kind === "flag" && token.flag.origin === "builtin");
  return node.alias && !asksForGroup ? replaceName(line, router.nameIndexes, node, invocation, parse) : undefined;
}

/** The presets that the line neither gives nor rules out, as tokens of its own flags. */
export function presetTokens(
  { presets }: Expansion,
  typed: readonly Token<DeclaredFlag>[],
  table: FlagTable,
): FlagToken<DeclaredFlag>[] {
  const given = typed.flatMap((token) => (token.kind === "flag" ? token.flag : []));
  const isRuledOut = (flag: DeclaredFlag): boolean =>
    given.includes(flag) ||
    table.constraints.some(
      ({ kind, flags }) => kind === "exclusive" && flags.includes(flag) && flags.some((other) => given.includes(other)),
    );
  return presets.flatMap((token) => {
    const flag = token.flag.origin === "builtin" ? token.flag : table.find(token.flag.name);
    return flag && !isRuledOut(flag) ? { ...token, flag, separate: false, index: -1 } : [];
  });
}

/** Tries each later name that is an alias or has a separator, to see whether the flags before it are its command's. */
async function behindEarlyFlags(
  line: Expansion,
  router: Router,
  invocation: Invocation,
  parse: Parse,
): Promise<Expansion | undefined> {
  if (!router.firstEarlyFlag) return undefined;
  const { after, index: flagIndex } = router.firstEarlyFlag;
  const earlier = router.nameIndexes.filter((index) => index < flagIndex);
  for (const start of line.start === undefined ? line.argv.keys() : [line.start]) {
    if (start <= flagIndex || !childAt(after, line.argv[start] ?? "")) continue;
    const { node, length } = await longestName(line.argv.slice(start), after).catch(() => ({ node: after, length: 0 }));
    if (!length || (!node.alias && pathOf(node).length === pathOf(after).length + length)) continue;
    const indexes = [...earlier, ...Array.from({ length }, (_, offset) => start + offset)];
    const candidate = await replaceName(line, indexes, node, invocation, parse);
    const trial = await parse(invocation.fresh(), candidate);
    if (!trial.hasEarlyUnknownFlag && trial.afterName > (candidate.start ?? 0)) return candidate;
  }
  return undefined;
}

/** Takes the words of a name out of the line, and puts its meaning where the last of them stood. */
async function replaceName(
  line: Expansion,
  indexes: readonly number[],
  node: CommandNode,
  invocation: Invocation,
  parse: Parse,
): Promise<Expansion> {
  const target = await meaningOf(node, line.aliases, invocation, parse);
  const start = (indexes.at(-1) ?? 0) - indexes.length + 1;
  const isOverridden = ({ flag }: FlagToken<DeclaredFlag>): boolean =>
    line.presets.some((preset) => preset.flag.name === flag.name);
  return {
    argv: line.argv.filter((_word, index) => !indexes.includes(index)).toSpliced(start, 0, ...target.argv),
    aliases: target.aliases,
    presets: [...target.presets.filter((preset) => !isOverridden(preset)), ...line.presets],
    start,
  };
}

async function meaningOf(
  node: CommandNode,
  followed: readonly CommandNode[],
  invocation: Invocation,
  parse: Parse,
): Promise<Expansion> {
  if (!node.alias) return { argv: pathOf(node), aliases: followed, presets: [] };
  const aliases = [...followed, node];
  if (followed.includes(node)) {
    throw new DefinitionError(
      `the aliases lead in a circle, ${aliases.map((one) => quote(fullNameOf(one))).join(" to ")}; make one of them name a command`,
    );
  }
  const plain = { argv: splitLine(node.alias.target), aliases, presets: [] };
  if (!plain.argv.some(hasDash)) return plain;

  const target = await parse(invocation.fresh(), plain);
  const [problem] = target.problems;
  if (problem) throw problem.kind === "failure" ? problem.error() : brokenAlias(node, messageOf(problem.error()));
  const presets = target.tokens.filter((token) => token.kind === "flag");
  const taken = presets.flatMap(({ index, separate }) => (separate ? [index, index + 1] : index));
  return { argv: target.argv.filter((_word, index) => !taken.includes(index)), aliases: target.aliases, presets };
}

/** The error for an alias whose target is no command line of the program. */
export function brokenAlias(node: CommandNode, cause: string): DefinitionError {
  return new DefinitionError(
    `the alias ${quote(fullNameOf(node))} stands for ${quote(node.alias?.target ?? "")}, which fails: ${cause}`,
  );
}

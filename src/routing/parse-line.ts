import { checkPurpose, NO_ITEMS } from "../commands/node.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import type { Problem } from "../flags/grammar/problems.js";
import { Tokenizer } from "../flags/grammar/tokenizer.js";
import { defer } from "../promises.js";
import type { Expansion } from "./aliases.js";
import type { Invocation } from "./invocation.js";
import { handDownLocalFlags } from "./local-flags.js";
import { knownAt, readArguments } from "./names.js";
import type { ParsedLine } from "./parsed-line.js";
import { problemsOf } from "./problems.js";
import { requestOf } from "./request.js";
import { Router } from "./router.js";

const loadSplitter = defer(() => import("../text/line.js"));

const loadAliases = defer(() => import("./aliases.js"));

/** Reads a line, and leaves the invocation at the command that it selects. Nothing is converted, and no flag is set. */
export async function parseLine(invocation: Invocation, input: string | readonly string[]): Promise<ParsedLine> {
  const argv = typeof input === "string" ? (await loadSplitter()).splitLine(input) : input;
  return read(invocation, { argv, aliases: NO_ITEMS, presets: NO_ITEMS });
}

async function read(invocation: Invocation, expansion: Expansion): Promise<ParsedLine> {
  const { argv, aliases } = expansion;
  const { program } = invocation;
  const tokenizer = new Tokenizer<DeclaredFlag>(argv);
  const router = new Router(invocation, tokenizer);
  let failure: Problem | undefined;
  try {
    const mayExpand = program.aliases.length > 0 || (program.options.earlyFlags && program.options.separator);
    if (mayExpand && !invocation.steps.length) await invocation.start();
    const backToRoot = mayExpand && invocation.checkpoint();
    await router.toCommand();
    checkPurpose(invocation.node);
    const expanded = backToRoot && (await (await loadAliases()).expand(expansion, router, tokenizer, invocation, read));
    if (expanded) {
      backToRoot();
      return read(invocation, expanded);
    }
  } catch (error) {
    failure = { kind: "failure", at: 0, error: () => error };
  }

  const { named, afterName, isEscaped } = router;
  const command = invocation.node;
  const hasEarlyUnknownFlag = tokenizer.tokens.some(({ kind }) => kind === "unknown");
  const known = knownAt(named, invocation.table);
  handDownLocalFlags(tokenizer.tokens, known);
  if (failure) tokenizer.readRest(known, {});
  else readArguments(tokenizer, known, command);

  const { tokens, args, dashAt, flagsEnded } = tokenizer;
  if (expansion.presets.length)
    tokens.unshift(...(await loadAliases()).presetTokens(expansion, tokens, invocation.table));
  const line: Draft = {
    argv,
    tokens,
    args,
    dashAt,
    flagsEnded,
    known,
    command,
    named,
    aliases,
    afterName,
    isEscaped,
    hasEarlyUnknownFlag,
    request: undefined,
    problems: NO_ITEMS,
  };
  if (failure) return { ...line, problems: [failure] };
  invocation.takeLine(line);
  line.request = requestOf(line);
  line.problems = problemsOf(line, program.options);
  return line;
}

type Draft = { -readonly [Key in keyof ParsedLine]: ParsedLine[Key] };

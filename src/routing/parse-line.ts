import { checkPurpose, NO_ITEMS } from "../commands/node.js";
import type { DeclaredFlag } from "../flags/declared-flag.js";
import type { Problem } from "../flags/problems.js";
import { Tokenizer } from "../flags/tokenizer.js";
import { defer } from "../promises.js";
import type { Invocation } from "./invocation.js";
import { handDownLocalFlags } from "./local-flags.js";
import { knownAt, readArguments } from "./names.js";
import type { ParsedLine } from "./parsed-line.js";
import { problemsOf } from "./problems.js";
import { requestOf } from "./request.js";
import { Router } from "./router.js";

const loadSplitter = defer(() => import("../text/line.js"));

/** Reads a line, and leaves the invocation at the command that it selects. Nothing is converted, and no flag is set. */
export async function parseLine(invocation: Invocation, input: string | readonly string[]): Promise<ParsedLine> {
  const argv = typeof input === "string" ? (await loadSplitter()).splitLine(input) : input;
  const tokenizer = new Tokenizer<DeclaredFlag>(argv);
  const router = new Router(invocation, tokenizer);
  let failure: Problem | undefined;
  try {
    await router.toCommand();
    checkPurpose(invocation.node);
  } catch (error) {
    failure = { kind: "failure", at: 0, error: () => error };
  }

  const { named, afterName, isEscaped } = router;
  const command = invocation.node;
  const unsure = tokenizer.tokens.some(({ kind }) => kind === "unknown");
  const known = knownAt(named, invocation.table);
  handDownLocalFlags(tokenizer.tokens, known);
  if (failure) tokenizer.readRest(known, {});
  else readArguments(tokenizer, known, command);

  const { tokens, args, dashAt, flagsEnded } = tokenizer;
  const line: Draft = {
    argv,
    tokens,
    args,
    dashAt,
    flagsEnded,
    known,
    command,
    named,
    afterName,
    isEscaped,
    unsure,
    request: undefined,
    problems: NO_ITEMS,
  };
  if (failure) return { ...line, problems: [failure] };
  invocation.takeArguments(line);
  line.request = requestOf(line);
  line.problems = problemsOf(line, invocation.program.options);
  return line;
}

type Draft = { -readonly [Key in keyof ParsedLine]: ParsedLine[Key] };

// One command runs another. What both have above them is shared, and so is entered only once.
import { respond } from "../dispatch/respond.js";
import { verdictIn } from "../dispatch/result.js";
import { CommandError, factsOfError, reworded, UsageError } from "../errors.js";
import { DeclaredFlag } from "../flags/values/declared-flag.js";
import { deriveHost, type RunOptions } from "../host/derived-host.js";
import { Invocation, type Caller } from "../routing/invocation.js";
import { parseLine } from "../routing/parse-line.js";
import type { ParsedLine } from "../routing/parsed-line.js";
import type { Step } from "../routing/step.js";
import { quote } from "../text/escape.js";
import { watchExitCode } from "./exit-code.js";
import { inheritValues, switchedBy } from "./inherited-values.js";

/** Ends a try at the inner line: a plugin has a value for a shared flag, so the flag's command must be built again. */
class Supplied extends Error {
  constructor(readonly flag: DeclaredFlag) {
    super(`${flag.label} belongs to the outer command`);
  }
}

/** An inner line that has been read, and the selectors to which it gives another value. */
interface InnerLine {
  readonly invocation: Invocation;
  readonly line: ParsedLine;
  readonly switched?: readonly DeclaredFlag[];
}

/** @internal Runs a line inside a dispatch that is under way, and gives its result or throws its failure. */
export async function runInside(
  outer: Invocation,
  input: string | readonly string[],
  options: RunOptions,
  supplied: readonly DeclaredFlag[] = [],
): Promise<unknown> {
  const { invocation, line, switched = [] } = await parseInside(outer, input, options, supplied);
  invocation.shared?.preserve(outer.steps);
  const endWatch = watchExitCode(invocation);
  let result: unknown;
  let exitCode: number;
  try {
    result = await respond(invocation, line, { amend: () => inheritValues(outer, invocation, switched) });
  } catch (error) {
    if (!(error instanceof Supplied)) throw naming(invocation, error);
    result = error;
  } finally {
    exitCode = endWatch();
    invocation.finish();
  }
  if (result instanceof Supplied) return runInside(outer, input, options, [...supplied, result.flag]);
  outer.printing = invocation.printing ?? outer.printing;
  outer.afterResults.push(...invocation.afterResults);
  exitCode = verdictIn(result, invocation) || exitCode;
  if (exitCode) throw new CommandError(`${nameOf(invocation)} failed`, { exitCode });
  return result;
}

/** Reads the line with all that can be shared. If it gives a shared flag, it is read again without that flag's command. */
async function parseInside(
  outer: Invocation,
  input: string | readonly string[],
  options: RunOptions,
  supplied: readonly DeclaredFlag[],
): Promise<InnerLine> {
  const host = deriveHost(outer.host, options);
  const onSupply = (flag: DeclaredFlag): never => {
    throw new Supplied(flag);
  };
  const read = async (caller: Caller | undefined): Promise<InnerLine> => {
    const invocation = Object.assign(new Invocation(outer.program, host), { outer, caller });
    return { invocation, line: await parseLine(invocation, input) };
  };
  // A standalone command has filled no flags, and is inside no middleware.
  if (outer.node.options.standalone) return read(undefined);
  const first = await read({ invocation: outer, steps: outer.steps, keepsPlugins: true, onSupply });
  const switched = switchedBy(first.line, options.env, outer);
  if (switched.length) return { ...(await read({ invocation: outer, steps: [], keepsPlugins: false })), switched };
  const given = [
    ...first.line.tokens.flatMap((token) => (token.kind === "flag" ? token.flag : [])),
    ...outer.table.flags.filter(({ source, variable }) => source === "default" && variable && options.env?.[variable]),
    ...supplied,
  ];
  const isGiven = ({ flags }: Pick<Step, "flags">): boolean => flags.some((flag) => given.includes(flag));
  const isRecursion = (step: Step): boolean =>
    step === outer.step && step === first.invocation.step && !!step.node.parent;
  const isBelowGiven = (index: number): boolean =>
    !!options.fresh && outer.steps.slice(0, index).some((above) => isGiven(outer.declaredBy(above)));
  const steps = outer.steps.filter((step, index) => !isGiven(step) && !isRecursion(step) && !isBelowGiven(index));
  const keepsPlugins = !given.some(({ origin }) => origin === "plugin");
  return keepsPlugins && steps.length === outer.steps.length
    ? first
    : read({ invocation: outer, steps, keepsPlugins, onSupply });
}

/** The user did not type the inner line, so its usage errors say which command they are about. */
function naming(invocation: Invocation, error: unknown): unknown {
  const isPlain = error instanceof UsageError && error.constructor === UsageError && error.code !== "help";
  if (!isPlain || factsOfError(error).invocation) return error;
  return reworded(error, `running ${nameOf(invocation)}: ${error.message}`, { invocation });
}

function nameOf({ program, context }: Invocation): string {
  return quote([program.name, ...context.path].join(" "));
}

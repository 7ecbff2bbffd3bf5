import { pathOf, type CommandNode } from "../commands/node.js";
import { DefinitionError, messageOf } from "../errors.js";
import { brokenAlias } from "../routing/aliases.js";
import type { Invocation } from "../routing/invocation.js";
import { parseLine } from "../routing/parse-line.js";
import { describeProgram } from "./describe.js";

/** What `check` looks for. */
export interface CheckOptions {
  /** Also reports the mistakes that do not stop a program from running, such as reading `.value` inside `Flags`. */
  strict?: boolean;
}

/** @internal Loads and describes every command, and throws one error that lists all the faults found. */
export async function check(invocation: Invocation, options: CheckOptions): Promise<void> {
  const faults = await faultsOf(invocation, options);
  if (faults.length) throw new DefinitionError(faults.map(messageOf).join("\n"), { cause: faults[0] });
}

/** @internal The faults of a program, on an invocation that has not started. */
export async function faultsOf(invocation: Invocation, options: CheckOptions): Promise<unknown[]> {
  const faults: unknown[] = [];
  const onFault = (fault: unknown): void => void faults.push(fault);
  const program = await describeProgram(invocation, { enters: () => true, onFault }).catch(onFault);
  for (const node of invocation.program.aliases) await checkAlias(node, invocation.fresh()).catch(onFault);
  for (const { plugin } of invocation.program.plugins.values()) {
    try {
      if (program) plugin.check?.(program, options);
    } catch (fault) {
      onFault(fault);
    }
  }
  if (options.strict)
    faults.push(...(await (await import("./lint/index.js")).lint(invocation.program, invocation.host)));
  return faults;
}

async function checkAlias(node: CommandNode, invocation: Invocation): Promise<void> {
  const {
    problems: [problem],
    named,
    args,
  } = await parseLine(invocation, pathOf(node));
  if (problem?.error() instanceof DefinitionError) throw problem.error();
  if (problem) throw brokenAlias(node, messageOf(problem.error()));
  if (!named.parent && args.length) throw brokenAlias(node, "it names no command");
}

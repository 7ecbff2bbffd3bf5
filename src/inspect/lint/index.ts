// The strict check: what compiles and passes the plain one, and then misbehaves.
import { blame, childrenOf, type CommandNode } from "../../commands/node.js";
import type { Program } from "../../commands/program.js";
import { DefinitionError } from "../../errors.js";
import type { Host } from "../../host/host.js";
import { Invocation } from "../../routing/invocation.js";
import { lintClass } from "./classes.js";
import { lintExamples } from "./examples.js";
import { lintFlag } from "./flags.js";
import { lintParameters } from "./parameters.js";
import { WatchedTable } from "./watched-table.js";

/** An error for each mistake in the user's commands. One that cannot be entered is the plain check's to report. */
export async function lint(program: Program, host: Host): Promise<unknown[]> {
  const table = new WatchedTable(program.options);
  const invocation = new Invocation(program, host, table);
  const faults: unknown[] = [];

  const visit = async (node: CommandNode): Promise<void> => {
    const stepBack = invocation.checkpoint();
    const texts = node.origin === "user" ? await lintCommand(node, invocation, table).catch(() => undefined) : [];
    for (const text of texts ?? []) faults.push(blame(new DefinitionError(text), node));
    if (texts && node.origin === "user") for (const child of childrenOf(node)) await visit(child);
    stepBack();
  };

  await visit(program.root);
  return faults;
}

async function lintCommand(node: CommandNode, invocation: Invocation, table: WatchedTable): Promise<string[]> {
  table.reads.clear();
  await (node.parent ? invocation.enter(node) : invocation.start());
  const { Class } = node;
  if (!Class) return [];
  const early = [...table.reads].map(
    ({ label }) =>
      `Flags reads the value of ${label}, which is still its default there; keep the flag, and read .value in run`,
  );
  const step = invocation.step;
  await Promise.resolve()
    .then(() => invocation.build(step))
    .catch(() => {});
  return [
    ...early,
    ...step.flags.filter(({ origin }) => origin === "user").flatMap(lintFlag),
    ...missingSummary(node),
    ...lintClass(Class, step.instance, table, node),
    ...lintParameters(node),
    ...(await lintExamples(Class.examples ?? [], invocation)),
  ];
}

function missingSummary(node: CommandNode): string[] {
  if (!node.lazy || node.deferred || !node.parent || node.options.summary !== undefined || isOutOfSight(node))
    return [];
  return ["it is lazy, so lists of commands cannot show its description; give its rule a summary"];
}

function isOutOfSight({ options, parent }: CommandNode): boolean {
  return !!options.hidden || (!!parent && isOutOfSight(parent));
}

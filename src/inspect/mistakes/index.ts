// The strict check: what compiles and passes the plain one, and then misbehaves.
import { blame, childrenOf, type CommandNode } from "../../commands/node.js";
import type { Program } from "../../commands/program.js";
import { DefinitionError } from "../../errors.js";
import type { Host } from "../../host/host.js";
import { Trail } from "../../routing/trail.js";
import { classMistakes } from "./classes.js";
import { exampleMistakes } from "./examples.js";
import { parameterMistakes } from "./parameters.js";
import { WatchedTable } from "./watched-table.js";

/** An error for each mistake in the user's commands. One that cannot be entered is the plain check's to report. */
export async function findMistakes(program: Program, host: Host): Promise<unknown[]> {
  const table = new WatchedTable(program.options);
  const trail = new Trail(program, host, table);
  const faults: unknown[] = [];

  const visit = async (node: CommandNode): Promise<void> => {
    const stepBack = trail.checkpoint();
    const texts = node.origin === "user" ? await mistakesOf(node, trail, table).catch(() => undefined) : [];
    for (const text of texts ?? []) faults.push(blame(new DefinitionError(text), node));
    if (texts && node.origin === "user") for (const child of childrenOf(node)) await visit(child);
    stepBack();
  };

  await visit(program.root);
  return faults;
}

async function mistakesOf(node: CommandNode, trail: Trail, table: WatchedTable): Promise<string[]> {
  table.reads.clear();
  await (node.parent ? trail.enter(node) : trail.start());
  const { Class } = node;
  if (!Class) return [];
  const early = [...table.reads].map(
    ({ label }) =>
      `Flags reads the value of ${label}, which is still its default there; keep the flag, and read .value in run`,
  );
  const step = trail.steps.at(-1)!;
  await Promise.resolve()
    .then(() => trail.build(step))
    .catch(() => {});
  return [
    ...early,
    ...missingSummary(node),
    ...classMistakes(Class, step.instance, table),
    ...parameterMistakes(node),
    ...(await exampleMistakes(Class.examples ?? [], trail)),
  ];
}

function missingSummary(node: CommandNode): string[] {
  if (!node.lazy || !node.parent || node.options.summary !== undefined || isHidden(node)) return [];
  return ["it is lazy, so lists of commands cannot show its description; give its rule a summary"];
}

function isHidden({ options, parent }: CommandNode): boolean {
  return !!options.hidden || (!!parent && isHidden(parent));
}

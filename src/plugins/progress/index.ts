import { runInfo, type Context } from "../../index.js";
import { optionalVariable } from "../../host/environment.js";
import { isQuiet } from "../shared/levels.js";
import { info } from "../shared/status.js";
import type { ProgressOptions, Task, TaskState, View } from "./task.js";

/**
 * Shows that some work is under way, and gives its result. A terminal gets a spinner or a bar, an MCP client gets
 * notifications, and anything else gets the label once.
 *
 * @example
 * class Upload extends Command {
 *   run(files: string[]) {
 *     return progress(this.context, "Uploading", async (task) => files.forEach(() => task.advance()), {
 *       total: files.length,
 *     });
 *   }
 * }
 */
export async function progress<T>(
  context: Context,
  label: string,
  work: (task: Task) => T | PromiseLike<T>,
  { total }: ProgressOptions = {},
): Promise<T> {
  const view = await viewFor(context, label);
  const state: TaskState = {
    label,
    count: 0,
    total: isAmount(total) ? total : undefined,
    startedAt: performance.now(),
  };
  let isOver = false;
  const task: Task = {
    advance(steps = 1) {
      if (isOver || !isAmount(steps)) return;
      state.count += steps;
      view?.update();
    },
    label(text) {
      if (isOver) return;
      state.label = text;
      view?.update();
    },
  };
  view?.add(state);
  try {
    return await work(task);
  } finally {
    isOver = true;
    view?.remove(state);
  }
}

async function viewFor(context: Context, label: string): Promise<View | undefined> {
  const report = runInfo(context)?.reportProgress;
  if (report) return (await import("./reports.js")).reportsFor(context, report);
  const canDraw = context.stderr.isTTY && optionalVariable(context.env, "TERM") !== "dumb";
  if (!canDraw) info(context, label);
  return canDraw && !isQuiet(context) ? (await import("./display.js")).displayOf(context) : undefined;
}

/** A size that a server left out may well be `NaN`, which must not fail the work. */
function isAmount(number: number | undefined): boolean {
  return Number.isFinite(number) && Number(number) > 0;
}

// The tasks of an MCP call, added up into one count that only rises.
import type { Context, ProgressReport } from "../../index.js";
import { outermost } from "../shared/line-state.js";
import { Pace } from "./pace.js";
import type { TaskState, View } from "./task.js";

const REPORTS = new WeakMap<Context, Reports>();

/** The view that a call shares with the commands that it runs. */
export function reportsFor(context: Context, send: (report: ProgressReport) => void): View {
  const line = outermost(context);
  const reports = REPORTS.get(line) ?? new Reports(send);
  REPORTS.set(line, reports);
  return reports;
}

class Reports implements View {
  readonly #tasks: TaskState[] = [];
  readonly #send: (report: ProgressReport) => void;
  readonly #pace = new Pace(() => this.#report());
  /** The steps of the tasks that are over. */
  #done = 0;

  constructor(send: (report: ProgressReport) => void) {
    this.#send = send;
  }

  add(task: TaskState): void {
    this.#tasks.push(task);
    if (this.#tasks.length === 1) this.#report();
    this.#pace.start();
  }

  update(): void {
    this.#pace.tick();
  }

  remove(task: TaskState): void {
    if (task.count) this.#report();
    // A task that counts nothing is one step, so that the label of the next can be sent.
    this.#done += task.count || 1;
    this.#tasks.splice(this.#tasks.indexOf(task), 1);
    if (!this.#tasks.length) this.#pace.stop();
  }

  #report(): void {
    const sum = (stepsOf: (task: TaskState) => number): number =>
      this.#tasks.reduce((all, task) => all + stepsOf(task), this.#done);
    const isKnown = this.#tasks.some(({ total }) => total);
    this.#send({
      count: sum(({ count }) => count),
      total: isKnown ? sum(({ count, total = 0 }) => Math.max(count, total)) : undefined,
      label: this.#tasks.at(-1)?.label,
    });
  }
}

// One task as a line of the terminal.
import { cut, widthOf } from "../../help/wrap.js";
import { printable } from "../../text/escape.js";
import type { TaskState } from "./task.js";

const SPINNER = "-\\|/";
const [WIDEST_BAR, NARROWEST_BAR, SHORTEST_LABEL] = [24, 6, 12];

/** The line, in at most this many cells. Where room is short, the bar gives way first, and then the label. */
export function lineOf(task: TaskState, now: number, columns: number, accent: (text: string) => string): string {
  const label = printable(String(task.label), columns * 4);
  const { count, total, startedAt } = task;
  if (!total) {
    const spinner = SPINNER.charAt(Math.floor((now - startedAt) / 100) % SPINNER.length);
    return fitted(`${spinner} ${label}${count ? ` ${amount(count)}` : ""}`, columns).replace(spinner, accent);
  }
  const left = count && count < total && now - startedAt > 500 ? ((now - startedAt) * (total - count)) / count : 0;
  const figures = `${amount(count)}/${amount(total)}${left ? `, ${duration(left)} left` : ""}`;
  const room = columns - figures.length - 1;
  const cells = Math.min(room - widthOf(label) - 3, WIDEST_BAR);
  if (cells < NARROWEST_BAR) return fitted(`${cut(label, Math.max(room, SHORTEST_LABEL))} ${figures}`, columns);
  const filled = Math.floor(Math.min(count / total, 1) * cells);
  return `${label} [${accent("=".repeat(filled))}${" ".repeat(cells - filled)}] ${figures}`;
}

function fitted(text: string, columns: number): string {
  return cut(text, Math.max(columns, 1));
}

function amount(number: number): string {
  return String(Math.round(number * 10) / 10);
}

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)}h${minutes % 60}m`;
  return minutes ? `${minutes}m${seconds % 60}s` : `${seconds}s`;
}

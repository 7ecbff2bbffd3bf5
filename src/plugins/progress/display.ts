// The tasks of a terminal. The cursor rests at the start of their lines, so only what lies after it is ever erased.
import { CYAN, paint, terminalOf } from "../../help/terminal.js";
import { cut } from "../../help/wrap.js";
import { hasColor, watchOutput, type Context, type OutputWatcher } from "../../index.js";
import { withoutColor } from "../../text/escape.js";
import { lineOf } from "./line.js";
import { Pace } from "./pace.js";
import type { TaskState, View } from "./task.js";

const WIPE = "\x1b[J";
const [USUAL_COLUMNS, USUAL_ROWS] = [80, 24];

const DISPLAYS = new WeakMap<object, Display>();

/** The view that all tasks on one terminal share. */
export function displayOf(context: Context): View {
  const display = DISPLAYS.get(context.stderr) ?? new Display();
  DISPLAYS.set(context.stderr, display);
  return {
    add: (task) => display.add(task, context),
    update: () => display.update(),
    remove: (task) => display.remove(task, context),
  };
}

class Display implements OutputWatcher {
  readonly #tasks = new Map<TaskState, Context>();
  readonly #pace = new Pace(() => this.#draw());
  #stopWatching: (() => void) | undefined;
  #questions = 0;
  #isDrawn = false;
  #isDrawing = false;
  /** Whether other output has left a line unfinished, which a drawing would erase. */
  #isInLine = false;

  add(task: TaskState, context: Context): void {
    this.#tasks.set(task, context);
    this.#stopWatching ??= watchOutput(context, this);
    this.#pace.start();
  }

  update(): void {
    this.#pace.tick();
  }

  remove(task: TaskState, context: Context): void {
    this.#tasks.delete(task);
    if (this.#tasks.size) return;
    this.#pace.stop();
    this.#wipe(context);
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    this.#isInLine = false;
  }

  beforeWrite(text: string | Uint8Array): string {
    if (this.#isDrawing) return "";
    const end = withoutColor(Buffer.from(text.slice(-64)).toString());
    if (end) this.#isInLine = !end.endsWith("\n");
    // A filter such as grep needs a moment to put a pipe's text on the terminal.
    if (!text.length) this.#pace.postpone();
    const wasDrawn = this.#isDrawn;
    this.#isDrawn = false;
    return wasDrawn ? WIPE : "";
  }

  onTaken(isTaken: boolean): void {
    const [context] = this.#tasks.values();
    if (context) this.#wipe(context);
    this.#questions += isTaken ? 1 : -1;
    // A question ends its own line, even where it is the terminal that echoes the Enter.
    if (!isTaken) this.#isInLine = false;
  }

  #draw(): void {
    const [context] = this.#tasks.values();
    if (!context || this.#questions || this.#isInLine) return;
    const { columns, rows } = context.stderr as { columns?: number; rows?: number };
    // A line that fills the last column may wrap, and the cursor cannot go above the screen.
    const width = Math.min(terminalOf(context.env, context.stderr).columns, columns || USUAL_COLUMNS) - 1;
    const height = Math.max((rows || USUAL_ROWS) - 1, 2);
    const terminal = { columns: width, color: hasColor(context, "stderr") };
    const shown = [...this.#tasks.keys()].slice(0, this.#tasks.size > height ? height - 1 : height);
    const now = performance.now();
    const lines = shown.map((task) => lineOf(task, now, width, (text) => paint(text, CYAN, terminal)));
    if (shown.length < this.#tasks.size) lines.push(cut(`and ${this.#tasks.size - shown.length} more`, width));
    // A child process may have left a line unfinished. A row of spaces wraps only then, and so steps past it.
    const start = `${" ".repeat(columns ?? 0)}\r${WIPE}`;
    this.#write(context, `${start}${lines.join("\n")}\r${lines.length > 1 ? `\x1b[${lines.length - 1}A` : ""}`);
    this.#isDrawn = true;
  }

  #wipe(context: Context): void {
    if (this.#isDrawn) this.#write(context, WIPE);
    this.#isDrawn = false;
  }

  #write({ stderr }: Context, text: string): void {
    this.#isDrawing = true;
    try {
      stderr.write(text);
    } finally {
      this.#isDrawing = false;
    }
  }
}

/** What the work inside `progress` reports with. */
export interface Task {
  /** Says that some more steps are done; by default, one. */
  advance(steps?: number): void;
  /** Replaces the text that says what is being done. */
  label(text: string): void;
}

/** The options of `progress`. */
export interface ProgressOptions {
  /** How many steps there are. With it, a terminal shows a bar and the time left. */
  total?: number | undefined;
}

/** A task, as it stands. */
export interface TaskState {
  label: string;
  count: number;
  readonly total: number | undefined;
  /** By `performance.now()`. */
  readonly startedAt: number;
}

/** Where the tasks of a command line are shown. */
export interface View {
  add(task: TaskState): void;
  /** Hears that a task has changed. This may be called millions of times. */
  update(): void;
  remove(task: TaskState): void;
}

/** One difference between two descriptions. */
export interface Change {
  /** The program's name and the command's words. */
  readonly command: string;
  /** The flag or the argument, unless it is the command itself that changed. */
  readonly subject?: string | undefined;
  readonly change: string;
}

/** All the differences, by whether they could break a script. */
export interface Changes {
  readonly breaking: Change[];
  readonly compatible: Change[];
}

/** Takes down the changes to one command, flag or argument. */
export class Report {
  readonly changes: Changes;
  /** Whether both descriptions can say what format 1 cannot. What one cannot say is not compared. */
  readonly isComplete: boolean;
  readonly #command: string;
  readonly #subject: string | undefined;

  constructor(changes: Changes, isComplete: boolean, command: string, subject?: string) {
    this.changes = changes;
    this.isComplete = isComplete;
    this.#command = command;
    this.#subject = subject;
  }

  /** The report on a subcommand. */
  below(name: string): Report {
    return new Report(this.changes, this.isComplete, `${this.#command} ${name}`);
  }

  /** The report on a flag or an argument, or on a part of one. */
  on(subject: string): Report {
    return new Report(this.changes, this.isComplete, this.#command, [this.#subject ?? [], subject].flat().join(" "));
  }

  /** Takes down a change. */
  add(breaks: boolean, change: string): void {
    this.changes[breaks ? "breaking" : "compatible"].push({ command: this.#command, subject: this.#subject, change });
  }

  /** Takes down that a value differs, if it does. */
  changed(breaks: boolean, what: string, old: unknown, next: unknown): void {
    const [before, after] = [old, next].map((value) => JSON.stringify(value) ?? "none");
    if (before !== after) this.add(breaks, `${what} changed from ${before} to ${after}`);
  }

  /** Takes down that something began or ceased to hold, and whether each of those breaks. */
  toggled(state: string, old: unknown, next: unknown, breaks: { on: boolean; off: boolean }): void {
    if (!old !== !next)
      this.add(next ? breaks.on : breaks.off, next ? `it is now ${state}` : `it is no longer ${state}`);
  }

  /** Takes down the changes that only a reader notices. */
  reworded<T extends { hidden?: boolean; deprecated?: unknown }>(old: T, next: T, texts: readonly (keyof T)[]): void {
    const differs = (key: keyof T): boolean => JSON.stringify(old[key]) !== JSON.stringify(next[key]);
    if (texts.some(differs)) this.add(false, "its wording changed");
    this.toggled("hidden", old.hidden, next.hidden, HARMLESS);
    this.toggled("deprecated", old.deprecated, next.deprecated, HARMLESS);
  }
}

/** For a state whose coming and going breaks nothing. */
export const HARMLESS = { on: false, off: false };
/** For a state that refuses lines. */
export const NARROWS = { on: true, off: false };
/** For a state that accepts more lines. */
export const WIDENS = { on: false, off: true };
/** For a state that changes what lines mean. */
export const REREADS = { on: true, off: true };

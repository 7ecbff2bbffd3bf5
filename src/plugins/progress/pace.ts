const INTERVAL_MS = 100;

/** Does some work ten times a second at most. It never keeps the process alive. */
export class Pace {
  readonly #work: () => void;
  #dueAt = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(work: () => void) {
    this.#work = work;
  }

  /** Does it whenever it is due, until `stop`. */
  start(): void {
    this.stop();
    this.tick();
    this.#timer = setTimeout(() => this.start(), Math.ceil(Math.max(this.#dueAt - performance.now(), 1))).unref();
  }

  /** Does it now, if it is due. This is for a loop that never yields to a timer. */
  tick(): void {
    const now = performance.now();
    if (now < this.#dueAt) return;
    this.#dueAt = now + INTERVAL_MS;
    this.#work();
  }

  /** Lets a whole interval pass from now. */
  postpone(): void {
    this.#dueAt = performance.now() + INTERVAL_MS;
  }

  stop(): void {
    clearTimeout(this.#timer);
  }
}

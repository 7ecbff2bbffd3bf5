const MOST_WAITING = 1000;

/** Runs a limited number of calls at once. The others wait in order. */
export class CallQueue {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(concurrency: number) {
    this.#free = concurrency;
  }

  /** Does the work once it is its turn, unless the signal aborts first. */
  async run<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    if (this.#free > 0) this.#free--;
    else await this.#turn(signal);
    return work().finally(() => {
      const [next] = this.#waiting;
      if (next) next();
      else this.#free++;
    });
  }

  #turn(signal: AbortSignal): Promise<void> {
    if (this.#waiting.size >= MOST_WAITING)
      throw new Error(`${MOST_WAITING} calls are waiting already; try again once some have ended`);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(leave);
        signal.removeEventListener("abort", leave);
        if (signal.aborted) reject(signal.reason as Error);
        else resolve();
      };
      this.#waiting.add(leave);
      signal.addEventListener("abort", leave);
    });
  }
}

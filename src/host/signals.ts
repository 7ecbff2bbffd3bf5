/** Calls `interrupt` with the exit code for the first SIGINT or SIGTERM, and gives a function that stops listening. */
export function onInterrupt(interrupt: (exitCode: number) => void): () => void {
  const stop = (): void => void process.off("SIGINT", listener).off("SIGTERM", listener);
  const listener = (signal: string): void => {
    stop(); // With no handler left, a second signal ends the process.
    interrupt(signal === "SIGINT" ? 130 : 143);
  };
  process.on("SIGINT", listener).on("SIGTERM", listener);
  return stop;
}

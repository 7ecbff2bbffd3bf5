// An inner command may fail by setting `process.exitCode`. That is one variable, so it tells only of a command that ran alone.
import type { Invocation } from "../routing/invocation.js";

const RUNNING = new Set<Invocation>();
const OVERLAPPING = new WeakSet<Invocation>();

/** Sets the outer command's code aside. The function that it gives puts that back, and tells the inner one's code. */
export function watchExitCode(inner: Invocation): () => number {
  const { host } = inner;
  if (!host.swapExitCode) return () => 0;
  for (const other of RUNNING) if (!isInside(inner, other)) OVERLAPPING.add(other).add(inner);
  RUNNING.add(inner);
  const saved = host.swapExitCode(0);
  return () => {
    RUNNING.delete(inner);
    const code = host.swapExitCode?.(saved) ?? 0;
    if (!OVERLAPPING.has(inner)) return code;
    host.swapExitCode?.(saved || code);
    return 0;
  };
}

function isInside({ outer }: Invocation, other: Invocation): boolean {
  return !!outer && (outer === other || isInside(outer, other));
}

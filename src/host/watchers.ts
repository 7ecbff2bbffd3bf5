// Those who keep text of their own on a terminal, such as a progress bar, and must make way for other output.
import type { Host } from "./host.js";

/** @internal What the watchers want written before a text. */
export function leadOf(watchers: Host["watchers"], text: string | Uint8Array): string {
  return watchers?.size ? [...watchers].map((watcher) => watcher.beforeWrite(text)).join("") : "";
}

/** @internal Does some work that has the terminal to itself. */
export async function withTerminal<T>({ watchers }: Pick<Host, "watchers">, work: () => Promise<T>): Promise<T> {
  const told = [...(watchers ?? [])];
  for (const watcher of told) watcher.onTaken(true);
  try {
    return await work();
  } finally {
    for (const watcher of told) watcher.onTaken(false);
  }
}

// Those who keep text of their own on a terminal, such as a progress bar, and must make way for other output.
import type { Host, OutputWatcher } from "./host.js";

/** @internal What the watchers want written before a text. */
export function leadOf(watchers: Host["watchers"], text: string | Uint8Array): string {
  return watchers?.size ? [...watchers].map((watcher) => watcher.beforeWrite(text)).join("") : "";
}

/** For each question that is open, the watchers that have heard of it. */
const QUESTIONS = new Map<Set<OutputWatcher>, Host["watchers"]>();

/** @internal Does some work that has the terminal to itself. */
export async function withTerminal<T>({ watchers }: Pick<Host, "watchers">, work: () => Promise<T>): Promise<T> {
  const told = new Set(watchers);
  QUESTIONS.set(told, watchers);
  for (const watcher of told) watcher.onTaken(true);
  try {
    return await work();
  } finally {
    QUESTIONS.delete(told);
    for (const watcher of told) watcher.onTaken(false);
  }
}

/** @internal Tells a new watcher of the questions that are open already. */
export function tellOfQuestions(watcher: OutputWatcher, { watchers }: Host): void {
  for (const [told, audience] of QUESTIONS) {
    if (audience !== watchers || told.has(watcher)) continue;
    told.add(watcher);
    watcher.onTaken(true);
  }
}

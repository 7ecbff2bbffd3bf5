// How a question, a progress bar and the rest of a command's output share one terminal.
import type { Context } from "../commands/context.js";
import type { OutputWatcher } from "../host/host.js";
import { tellOfQuestions, withTerminal } from "../host/watchers.js";
import { invocationOf } from "../routing/invocation.js";

/** What a question needs beside the streams. */
export interface Asking {
  /** The unused answers that `invoke` was given. Take each with `shift()`, in place of reading the terminal. */
  readonly answers: string[] | undefined;
  /** Aborts when the question must end. Unlike `context.signal`, it does not make the command answer for signals. */
  readonly signal: AbortSignal | undefined;
}

/**
 * Hands the terminal to a question, an editor or a pager, and hides any progress until that work is done.
 *
 * @example
 * class Note extends Command {
 *   run() {
 *     return takeTerminal(this.context, async () => this.context.stderr.write("Press any key."));
 *   }
 * }
 */
export function takeTerminal<T>(context: Context, work: (asking: Asking) => Promise<T>): Promise<T> {
  const host = invocationOf(context)?.host;
  return withTerminal(host ?? {}, () =>
    work({ answers: host?.answers, signal: host ? host.awaitedSignal : context.signal }),
  );
}

/** Lets code that draws on the terminal make way for other output. It gives a function that ends the watch. */
export function watchOutput(context: Context, watcher: OutputWatcher): () => void {
  const host = invocationOf(context)?.host;
  if (!host?.watch) return () => {};
  tellOfQuestions(watcher, host);
  return host.watch(watcher);
}

import type { ChildProcess } from "node:child_process";
import type { Readable } from "node:stream";
import { builtin } from "../../host/builtin.js";
import { CALL_VARIABLE } from "../../host/call.js";
import { onWindows, selfCommand } from "../../host/facts.js";
import { GRACE_MS, treeOf } from "../../host/process-tree.js";
import type { Context } from "../../index.js";
import { MOST_OUTPUT, replyOf, type Reply } from "./reply.js";

/** The most characters of a command line on Windows, and the most bytes of one word on Linux. */
const [WINDOWS_LINE, LINUX_WORD] = [32_767, 131_071];

/** Runs this program again with other arguments. If the signal aborts, it ends with all that it started. */
export async function runChild(argv: string[], context: Context, signal: AbortSignal): Promise<Reply> {
  signal.throwIfAborted();
  const child = start(argv, context);
  const tree = treeOf(child);
  const streams = child.stdio.slice(1) as Readable[];
  const [stdout, stderr, results] = streams.map(collect);
  const end = (): void => tree.end();
  signal.addEventListener("abort", end);
  // A process that the command left behind may hold the pipes open for good.
  child.on("exit", () => setTimeout(() => streams.forEach((stream) => stream.destroy()), GRACE_MS).unref());
  try {
    const [code, killedBy] = (await builtin("node:events").once(child, "close")) as [number | null, string | null];
    const failure = code === 0 ? "" : `The command ${killedBy ? `was ended by ${killedBy}` : `exited with ${code}`}.`;
    return replyOf(stdout!(), stderr!(), results!(), failure);
  } finally {
    signal.removeEventListener("abort", end);
    tree.spare();
  }
}

/** Arguments that the system will not take go through stdin instead, with one word in their place. */
function start(argv: string[], { env, cwd }: Context): ChildProcess {
  const [executable, ...before] = selfCommand();
  const standIn = crypto.randomUUID();
  const spawn = (words: string[], stdin: "ignore" | "pipe"): ChildProcess =>
    builtin("node:child_process").spawn(executable, [...before, ...words], {
      env: { ...env, [CALL_VARIABLE]: standIn },
      cwd,
      stdio: [stdin, "pipe", "pipe", "pipe"],
      detached: !onWindows(),
      windowsHide: true,
    });
  try {
    if (mayFit([executable, ...before, ...argv])) return spawn(argv, "ignore");
  } catch (error) {
    if (!["E2BIG", "ENAMETOOLONG"].includes((error as NodeJS.ErrnoException).code!)) throw error;
  }
  const child = spawn([standIn], "pipe");
  child.stdin!.on("error", () => {}).end(JSON.stringify(argv));
  return child;
}

/** As JSON, a word is at least as long as Windows' quoting makes it. */
function mayFit(words: string[]): boolean {
  return onWindows()
    ? JSON.stringify(words).length < WINDOWS_LINE
    : words.every((word) => Buffer.byteLength(word) <= LINUX_WORD);
}

/** Drains a stream, and keeps a little more than a reply can hold. */
function collect(stream: Readable): () => string {
  let text = "";
  stream.setEncoding("utf8").on("data", (chunk: string) => text.length <= MOST_OUTPUT && (text += chunk));
  return () => text;
}

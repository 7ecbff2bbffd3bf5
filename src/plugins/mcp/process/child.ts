import type { ChildProcess } from "node:child_process";
import type { Readable } from "node:stream";
import { LARGEST_RESULT, type CallRequest, type MessageKind } from "../../../call/protocol.js";
import { builtin } from "../../../host/builtin.js";
import { CALL_VARIABLE } from "../../../host/environment.js";
import { onWindows } from "../../../host/facts.js";
import type { ParseContext, ProgressReport } from "../../../index.js";
import { before } from "../../../text/words.js";
import { GRACE_MS, treeOf } from "./process-tree.js";

/** The most characters of a command line on Windows, and the most bytes of one word on Linux. */
const [WINDOWS_LINE, LINUX_WORD] = [32_767, 131_071];

/** One call, ready to be run. */
export interface Job {
  /** The executable and the words that start this program. */
  readonly program: readonly [string, ...string[]];
  readonly argv: readonly string[];
  readonly request: Pick<CallRequest, "emptied" | "pinned">;
  /** What the server read from each pipe, as base64. */
  readonly pipes: Readonly<Record<string, string>>;
  /** Hears how far the call has come. Each result that it emits counts as a step. */
  readonly onProgress: (report: ProgressReport) => void;
}

/** All that a child gave. */
export interface Output {
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  /** Its result, as JSON. */
  readonly json: string | undefined;
  /** The bytes that it returned or emitted. */
  readonly bytes: Buffer | "too large";
  /** The JSON of an error that has a code, a hint or details. */
  readonly error?: string | undefined;
  /** How it failed, or the empty string. */
  readonly failure: string;
}

/** Runs this program again with other arguments. If the signal aborts, it ends with all that it started. */
export async function runChild(job: Job, context: ParseContext, signal: AbortSignal): Promise<Output> {
  signal.throwIfAborted();
  const child = start(job, context);
  const tree = treeOf(child);
  const streams = child.stdio.slice(1) as [Readable, Readable, Readable];
  const [stdout, stderr, results] = [collect(streams[0]), collect(streams[1]), listen(streams[2], job.onProgress)];
  const end = (): void => tree.end();
  signal.addEventListener("abort", end);
  // A process that the command left behind may hold the pipes open for good.
  child.on("exit", () => setTimeout(() => streams.forEach((stream) => stream.destroy()), GRACE_MS).unref());
  try {
    const [code, killedBy] = (await builtin("node:events").once(child, "close")) as [number | null, string | null];
    const failure = code === 0 ? "" : `The command ${killedBy ? `was ended by ${killedBy}` : `exited with ${code}`}.`;
    return { stdout: stdout(), stderr: stderr(), ...results(), failure };
  } finally {
    signal.removeEventListener("abort", end);
    tree.spare();
  }
}

/** Arguments that the system will not take go through stdin instead, with one word in their place. */
function start(
  { program: [executable, ...options], argv, request, pipes }: Job,
  { env, cwd }: ParseContext,
): ChildProcess {
  const standIn = crypto.randomUUID();
  const hasPipes = Object.keys(pipes).length > 0;
  const spawn = (words: readonly string[], usesStdin: boolean): ChildProcess => {
    const child = builtin("node:child_process").spawn(executable, [...options, ...words], {
      env: { ...env, [CALL_VARIABLE]: JSON.stringify({ ...request, standIn, hasPipes } satisfies CallRequest) },
      cwd,
      stdio: [usesStdin ? "pipe" : "ignore", "pipe", "pipe", "pipe"],
      detached: !onWindows(),
      windowsHide: true,
    });
    child.stdin?.on("error", () => {}).end(`${JSON.stringify(argv)}\n${JSON.stringify(pipes)}`);
    return child;
  };
  try {
    if (mayFit([executable, ...options, ...argv])) return spawn(argv, hasPipes);
  } catch (error) {
    if (!["E2BIG", "ENAMETOOLONG"].includes((error as NodeJS.ErrnoException).code!)) throw error;
  }
  return spawn([standIn], true);
}

/** As JSON, a word is at least as long as Windows' quoting makes it. */
function mayFit(words: string[]): boolean {
  return onWindows()
    ? JSON.stringify(words).length < WINDOWS_LINE
    : words.every((word) => Buffer.byteLength(word) <= LINUX_WORD);
}

/** Drains a stream, and keeps a little more than a reply can hold. */
function collect(stream: Readable): () => Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  stream.on("data", (chunk: Buffer) => {
    if (size <= LARGEST_RESULT) chunks.push(chunk);
    size += chunk.length;
  });
  return () => Buffer.concat(chunks);
}

/** Reads what the child reports of its results. The data is what was returned, or else the one thing emitted. */
function listen(input: Readable, onProgress: Job["onProgress"]): () => Pick<Output, "json" | "bytes" | "error"> {
  const pieces: string[] = [];
  let returned: string | undefined;
  let emitted: string | undefined;
  let error: string | undefined;
  let count = 0;
  let work: ProgressReport = { count: 0 };
  builtin("node:readline")
    .createInterface({ input })
    .on("line", (line) => {
      const kind = before(line, " ") as MessageKind;
      const text = line.slice(kind.length + 1);
      if (kind === "bytes") pieces.push(text);
      if (kind === "returned") returned = text;
      if (kind === "failed") error = text;
      if (kind === "emitted") emitted = count++ ? undefined : text;
      if (kind === "progress" && text) work = JSON.parse(text) as ProgressReport;
      if (kind === "emitted" || kind === "progress")
        onProgress({ ...work, count: work.count + count, total: work.total && work.total + count });
    });
  return () => ({
    error,
    json: (returned ?? emitted) || undefined,
    bytes: pieces.includes("") ? "too large" : Buffer.concat(pieces.map((piece) => Buffer.from(piece, "base64"))),
  });
}

import { builtin } from "../../host/builtin.js";
import { selfCommand } from "../../host/facts.js";
import type { Context } from "../../index.js";

const MOST_OUTPUT = 1024 * 1024;
/** The share that stderr keeps however much goes to stdout, since it says what went wrong. */
const STDERR_SHARE = 64 * 1024;
const GRACE_MS = 2000;

/** The reply to a call of a tool. */
export type Reply = { content: { type: "text"; text: string }[]; isError: boolean };

/** Runs this program again with other arguments, and ends it if the signal aborts. */
export async function runChild(argv: string[], { env, cwd }: Context, signal: AbortSignal): Promise<Reply> {
  signal.throwIfAborted();
  const [executable, ...start] = selfCommand();
  const child = builtin("node:child_process").spawn(executable, [...start, ...argv], {
    env,
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [stdout, stderr] = [collect(child.stdout), collect(child.stderr)];
  const afterGrace = (action: () => unknown): void => void setTimeout(action, GRACE_MS).unref();
  const stop = (): void => {
    child.kill();
    afterGrace(() => child.kill("SIGKILL"));
  };
  signal.addEventListener("abort", stop);
  // A process that the command left behind may hold the pipes open for good.
  child.on("exit", () => afterGrace(() => [child.stdout.destroy(), child.stderr.destroy()]));
  try {
    const [code, killedBy] = (await builtin("node:events").once(child, "close")) as [number | null, string | null];
    return replyOf(
      stdout(),
      stderr(),
      code === 0 ? "" : `The command ${killedBy ? `was ended by ${killedBy}` : `exited with ${code}`}.`,
    );
  } finally {
    signal.removeEventListener("abort", stop);
  }
}

/** Drains a stream, and keeps a little more than a reply can hold. */
function collect(stream: NodeJS.ReadableStream): () => Buffer {
  let text = "";
  stream.setEncoding("utf8").on("data", (chunk: string) => text.length <= MOST_OUTPUT && (text += chunk));
  return () => Buffer.from(text);
}

function replyOf(stdout: Buffer, stderr: Buffer, failure: string): Reply {
  const stderrRoom = Math.min(stderr.length, Math.max(STDERR_SHARE, MOST_OUTPUT - stdout.length));
  const wasCut = stdout.length + stderr.length > MOST_OUTPUT;
  const texts = [
    head(stdout, MOST_OUTPUT - stderrRoom),
    head(stderr, stderrRoom),
    wasCut && "The output was cut at 1 MiB.",
    failure,
  ];
  return { content: texts.flatMap((text) => (text ? { type: "text" as const, text } : [])), isError: !!failure };
}

/** The whole characters within the first bytes. */
function head(bytes: Buffer, size: number): string {
  return new TextDecoder().decode(bytes.subarray(0, size), { stream: true });
}

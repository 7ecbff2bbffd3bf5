/** The most bytes of text in a reply. */
export const MOST_OUTPUT = 1024 * 1024;
/** The share that stderr keeps however much goes to stdout, since it says what went wrong. */
const STDERR_SHARE = 64 * 1024;

/** The reply to a call of a tool. */
export type Reply = {
  content: { type: "text"; text: string }[];
  structuredContent?: Record<string, unknown>;
  isError: boolean;
};

/** The reply for what a child printed, the results that it told of, and how it failed if it did. */
export function replyOf(printed: string, reported: string, results: string, failure: string): Reply {
  const [stdout, stderr] = [Buffer.from(printed), Buffer.from(reported)];
  const stderrRoom = Math.min(stderr.length, Math.max(STDERR_SHARE, MOST_OUTPUT - stdout.length));
  const wasCut = stdout.length + stderr.length > MOST_OUTPUT;
  const texts = [
    head(stdout, MOST_OUTPUT - stderrRoom),
    head(stderr, stderrRoom),
    wasCut && "The output was cut at 1 MiB.",
    failure,
  ];
  const structuredContent = objectAmong(results);
  return {
    content: texts.flatMap((text) => (text ? { type: "text" as const, text } : [])),
    ...(structuredContent && { structuredContent }),
    isError: !!failure,
  };
}

/** The whole characters within the first bytes. */
function head(bytes: Buffer, size: number): string {
  return new TextDecoder().decode(bytes.subarray(0, size), { stream: true });
}

/** The object that was returned, or that was the one thing emitted. */
function objectAmong(results: string): Record<string, unknown> | undefined {
  if (results.length > MOST_OUTPUT || !results.endsWith("\n")) return undefined;
  const lines = results.slice(0, -1).split("\n");
  const emitted = lines.filter((line) => line.startsWith("emitted "));
  const line = lines.find((one) => one.startsWith("returned {")) ?? (emitted.length === 1 ? emitted[0]! : "");
  const json = line.slice(line.indexOf(" ") + 1);
  return json.startsWith("{") ? (JSON.parse(json) as Record<string, unknown>) : undefined;
}

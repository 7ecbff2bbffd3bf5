import type { CallToolResult } from "@modelcontextprotocol/server";
import { LARGEST_RESULT } from "../../call/protocol.js";
import { quote, withoutColor } from "../../text/escape.js";
import { isObject } from "../../text/json.js";
import type { Schema } from "../shared/input-schema.js";
import { undeclaredProperty } from "../shared/output-schema.js";
import type { Output } from "./process/child.js";

/** The most bytes of text in a reply. */
const MOST_TEXT = 1024 * 1024;
/** The share that stderr keeps however much goes to stdout, since it says what went wrong. */
const STDERR_SHARE = 64 * 1024;
/** The images that clients show, by how their bytes start. */
const IMAGES = {
  "image/png": /^\x89PNG\r\n/,
  "image/jpeg": /^\xff\xd8\xff/,
  "image/gif": /^GIF8[79]a/,
  "image/webp": /^RIFF.{4}WEBP/s,
};

/** What a reply's structured content must be like. */
export interface Shape {
  readonly schema: Schema | undefined;
  /** Whether the client's revision of the protocol takes an array there. */
  readonly allowsArray: boolean;
}

/** The reply to the call of a tool. */
export function replyOf(output: Output, tool: string, { schema, allowsArray }: Shape): CallToolResult {
  const { stderr } = output;
  const error = output.failure && (output.error?.length ?? 0) < MOST_TEXT ? output.error : undefined;
  const json = error || output.json;
  const printedBytes = output.stdout.includes(0) || !!imageTypeOf(output.stdout);
  const stdout = printedBytes ? Buffer.alloc(0) : output.stdout;
  const binaries = [output.bytes, ...(printedBytes ? [output.stdout] : [])].filter(({ length }) => length);
  const fitting = binaries.filter((bytes): bytes is Buffer => bytes !== "too large" && bytes.length <= LARGEST_RESULT);
  const data: unknown = json === undefined || (output.failure && schema) ? undefined : JSON.parse(json);
  const failure =
    output.failure ||
    (fitting.length < binaries.length &&
      `The command gave more than ${LARGEST_RESULT / 2 ** 20} MiB of bytes, which a reply cannot hold.`) ||
    (schema && misfitOf(data, schema));

  const stderrRoom = Math.min(stderr.length, Math.max(STDERR_SHARE, MOST_TEXT - stdout.length));
  const wasCut = stdout.length + stderr.length > MOST_TEXT;
  const texts = [
    head(stdout, MOST_TEXT - stderrRoom),
    data === null && !failure && "null",
    head(stderr, stderrRoom),
    wasCut && "The output was cut at 1 MiB.",
    error,
    failure,
  ];
  const isStructured = schema
    ? !failure
    : isObject(data) && (allowsArray || !Array.isArray(data)) && (json?.length ?? 0) < MOST_TEXT;
  return {
    content: [
      ...fitting.map((bytes) => binaryContent(bytes, tool)),
      ...texts.flatMap((text) => (text ? { type: "text" as const, text } : [])),
    ],
    ...(isStructured && { structuredContent: data }),
    isError: !!failure,
  };
}

/** The server's own validator finds every other misfit, but does not name a property that is too many. */
function misfitOf(data: unknown, schema: Schema): string | undefined {
  if (data === undefined)
    return `The command gave no result of up to ${LARGEST_RESULT / 2 ** 20} MiB, and its output schema promises one.`;
  const path = undeclaredProperty(data, schema);
  return path && `The result has the property ${quote(path)}, which its output schema lacks.`;
}

/** The whole characters within the first bytes, without their colours. */
function head(bytes: Buffer, size: number): string {
  return withoutColor(new TextDecoder().decode(bytes.subarray(0, size), { stream: true }));
}

function imageTypeOf(bytes: Buffer): string | undefined {
  return Object.entries(IMAGES).find(([, start]) => start.test(bytes.toString("latin1", 0, 12)))?.[0];
}

function binaryContent(bytes: Buffer, tool: string): CallToolResult["content"][number] {
  const [mimeType, data] = [imageTypeOf(bytes), bytes.toString("base64")];
  if (mimeType) return { type: "image", mimeType, data };
  return { type: "resource", resource: { uri: `result:${tool}`, mimeType: "application/octet-stream", blob: data } };
}

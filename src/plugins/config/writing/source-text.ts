import { encodingOf } from "../../../text/decode.js";

/** A part of a text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A part of a text, and what replaces it. */
export interface Splice extends Span {
  readonly text: string;
}

/** Edits a file at the offsets of its decoded text, and keeps its encoding, its byte-order mark and each line's end. */
export function spliceBytes(bytes: Buffer, splices: readonly Splice[]): Buffer {
  const encoding = encodingOf(bytes);
  const raw = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const rawOffsets = offsetsIn(raw);
  let result = "";
  let copied = 0;
  // Two cuts on one line may both take the spaces between them.
  for (const { start, end, text } of splices.toSorted((one, other) => one.start - other.start)) {
    const at = rawOffsets[start] ?? raw.length;
    result += raw.slice(copied, at) + (text.includes("\n") ? text.replaceAll("\n", lineEndAt(raw, at)) : text);
    copied = Math.max(copied, rawOffsets[end] ?? raw.length);
  }
  const encoded = Buffer.from(result + raw.slice(copied), encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? encoded.swap16() : encoded;
}

/** Where each character of the decoded text stands in the raw one. */
function offsetsIn(raw: string): number[] {
  const offsets: number[] = [];
  for (let at = /^\ufeff*/.exec(raw)?.[0].length ?? 0; at < raw.length; at += raw.startsWith("\r\n", at) ? 2 : 1)
    offsets.push(at);
  return offsets;
}

/** How the line of an offset ends, or the one before it if it does not. New text in a line then leaves its end as it was. */
function lineEndAt(raw: string, offset: number): string {
  const next = /\r\n?|\n/g;
  next.lastIndex = offset;
  return next.exec(raw)?.[0] ?? raw.match(next)?.at(-1) ?? "\n";
}

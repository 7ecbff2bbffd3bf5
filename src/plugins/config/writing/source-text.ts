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
  const lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? "\n";
  const rawOffset = (offset: number): number => {
    let at = /^\ufeff*/.exec(raw)?.[0].length ?? 0;
    for (let count = 0; count < offset; count++) at += raw.startsWith("\r\n", at) ? 2 : 1;
    return at;
  };
  let result = "";
  let copied = 0;
  for (const { start, end, text } of splices.toSorted((one, other) => one.start - other.start)) {
    result += raw.slice(copied, rawOffset(start)) + text.replaceAll("\n", lineEnd);
    copied = rawOffset(end);
  }
  const encoded = Buffer.from(result + raw.slice(copied), encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? encoded.swap16() : encoded;
}

import { usageError, type UsageError } from "../errors.js";

/** The text of a file in UTF-8 or UTF-16, with plain line breaks and no byte-order mark. */
export function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const decoded = encoding === "utf-8" ? Buffer.from(bytes).toString() : new TextDecoder(encoding).decode(bytes);
  const text = (decoded[0] === "\ufeff" ? decoded.replace(/^\ufeff+/, "") : decoded)
    .replaceAll("\r\n", "\n")
    .replaceAll("\r", "\n");
  // The replacement character marks bytes that are not text, unless the file really holds it.
  const marks = [
    text.indexOf("\0"),
    text.includes("\ufffd") && !isValid(bytes, encoding) ? text.indexOf("\ufffd") : -1,
  ];
  const offset = marks.find((mark) => mark >= 0);
  if (offset === undefined) return text;
  throw syntaxError(lineAt(text, offset), "it is not text in UTF-8 or UTF-16; save it as UTF-8");
}

/** Without a byte-order mark, UTF-16 shows in the zero byte of its first character, which is ASCII. */
export function encodingOf([first, second]: Uint8Array): string {
  if (first === 0 || (first === 0xfe && second === 0xff)) return "utf-16be";
  return second === 0 || (first === 0xff && second === 0xfe) ? "utf-16le" : "utf-8";
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The error for bad syntax. It never quotes the line, which may hold a secret. */
export function syntaxError(line: number, cause: string): UsageError {
  return usageError("invalid-value", `line ${line}: ${cause}`, { line });
}

/** The line that an offset is on. */
export function lineAt(source: string, offset: number): number {
  let line = 1;
  for (let at = source.indexOf("\n"); at >= 0 && at < offset; at = source.indexOf("\n", at + 1)) line++;
  return line;
}

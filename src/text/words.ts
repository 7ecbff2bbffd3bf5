// Compiling a regular expression takes longer than a dispatch, so start-up makes do with this one.
// oxlint-disable-next-line no-control-regex
const PLAIN = /^(?!-)[^\s<>[\]\0-\x1f\x7f-\x9f]+$/;

/** Whether a text can name a command, a flag or an argument: no leading dash, space, bracket or control character. */
export function isPlainWord(text: string): boolean {
  return typeof text === "string" && PLAIN.test(text);
}

/** The words of a text that spaces separate. */
export function wordsOf(text: string): string[] {
  return text.split(" ").filter(Boolean);
}

/** The part of a text before a mark; all of it if the mark is not there. */
export function before(text: string, mark: string): string {
  const end = text.indexOf(mark);
  return end < 0 ? text : text.slice(0, end);
}

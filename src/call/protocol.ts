// What passes, beside argv and output, between a program's MCP server and the child that runs one call.

/** The most bytes that a call may give as its result, or characters as its JSON. */
export const LARGEST_RESULT = 4 * 2 ** 20;

/** The descriptor on which the child reports its results, a line each: a `MessageKind`, a space, and JSON or base64. */
export const RESULTS_DESCRIPTOR = 3;

/** What a line of the results is. A result that is too large has an empty text. */
export type MessageKind = "returned" | "emitted" | "bytes" | "progress" | "failed";

/** What a command line cannot say of a call. What is too long or too secret for a variable comes on stdin. */
export interface CallRequest {
  /** The word that stands for the arguments if they were too long. Their JSON is the first line of stdin. */
  readonly standIn: string;
  /** Whether the second line of stdin has what the server read from pipes: JSON of base64 by path. */
  readonly hasPipes?: boolean;
  /** The lists and maps that were given as empty: flags by name, and arguments as `<name>`. */
  readonly emptied: readonly string[];
  /** The flags that must keep the values which the server's own sources give them. */
  readonly pinned?: readonly string[];
}

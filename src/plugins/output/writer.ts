/** The fields that a table shows or that the user has asked for, if either has chosen some. */
export type Columns = readonly string[] | undefined;

/** Turns the results of one command line into a document. It gets one `whole`, or else `items` once or more. */
export interface Writer {
  /** Whether it prints what a person would see of a result, and not all of its data. */
  readonly isTabular?: boolean;
  /** The text for a result that is all there is. */
  whole(result: unknown, columns: Columns): string;
  /** The text for the next items of a list. There may be none. */
  items(items: readonly unknown[], columns: Columns): string;
  /** What ends the document. */
  end(isComplete: boolean): string | Promise<string | Uint8Array>;
}

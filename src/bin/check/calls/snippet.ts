import { LineCounter } from "yaml";

/** A piece of shell inside a file. */
export interface Snippet {
  readonly text: string;
  /** The line of the file where the text starts. */
  readonly line: number;
  /** The lines where its block starts. A comment that spares one of them spares all of the text. */
  readonly openings: readonly number[];
  /** Whether more words may follow the text, from the prose around it or from `npm run <script> -- <words>`. */
  readonly isOpenEnded?: boolean;
  /** Whether it is code inside a sentence. */
  readonly isInline?: boolean;
  /** Set if it is not shell after all: the help that a program printed, or a workflow's step in another language. */
  readonly foreign?: "help" | "step";
}

/** Gives the function that tells the line of an offset in a text, counting from 1. */
export function lineFinder(text: string): (offset: number) => number {
  const counter = new LineCounter();
  counter.addNewLine(0);
  for (const { index } of text.matchAll(/\n/g)) counter.addNewLine(index + 1);
  return (offset) => counter.linePos(offset).line;
}

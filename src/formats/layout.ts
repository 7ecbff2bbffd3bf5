// A format is a function from a result to its text. While cmdrule calls one, `table` can see where that text will go.
import type { LayoutDescription } from "../commands/columns.js";
import { terminalFor, type Terminal } from "../help/terminal.js";
import type { Awaitable } from "../promises.js";
import type { Invocation } from "../routing/invocation.js";
import { asLine } from "../text/escape.js";
import type * as Align from "./align.js";

/** The key under which a format has its `Layout`. */
export const LAYOUT = Symbol.for("cmdrule.layout");

/** What a format that fits its output can do beside giving plain text. Another copy of cmdrule may be the one that asks. */
export interface Layout<T> {
  readonly description?: LayoutDescription;
  /** The part of a result that it shows. */
  select(result: T): unknown;
  /** The whole lines to print, which may be none. */
  print(result: T, invocation: Invocation): Awaitable<string>;
}

/** A function from a result to the text for a person. */
export type Format<T> = ((result: T) => string) & { readonly [LAYOUT]?: Layout<T> };

/** Where a result is being printed. */
export interface Destination {
  readonly invocation: Invocation;
  readonly terminal: Terminal;
  /** The code that lines columns up, if stdout is a terminal. */
  readonly align: typeof Align | undefined;
}

type LaidOut = { layout: LayoutDescription; data: unknown };

let align: typeof Align | undefined;
let recorded: LaidOut[] | undefined;
let current: { readonly invocation: Invocation; isLaidOut: boolean } | undefined;

/** The whole lines that a format gives for a result. */
export function applyFormat<T>(format: Format<T>, result: T, invocation: Invocation | undefined): Awaitable<string> {
  const layout = format[LAYOUT];
  if (!invocation) return layout ? format(result) : asLine(format(result));
  return layout ? layout.print(result, invocation) : callFormat(format, result, invocation);
}

/** Makes a format that fits its text to the destination. It has none if the program calls the format outside of one. */
export function laidOut<T>(
  textOf: (result: T, destination?: Destination) => string,
  facts: Required<Omit<Layout<T>, "print">>,
): (result: T) => string {
  const format = (result: T): string => {
    recorded?.push({ layout: facts.description, data: result });
    if (!current) return textOf(result);
    const { invocation } = current;
    current.isLaidOut = true;
    const terminal = terminalFor(invocation, "stdout");
    return textOf(result, { invocation, terminal, align: invocation.host.terminal && align });
  };
  const layout: Layout<T> = { ...facts, print: (result, invocation) => callFormat(format, result, invocation) };
  return Object.assign(format, { [LAYOUT]: layout });
}

/** Calls a format only to learn what it hands to `table` or `details`. */
export function layoutsIn<T>(format: Format<T>, result: T): LaidOut[] {
  const own = format[LAYOUT]?.description;
  if (own) return [{ layout: own, data: result }];
  const outer = recorded;
  recorded = [];
  try {
    format(result);
    return recorded;
  } finally {
    recorded = outer;
  }
}

function callFormat<T>(format: (result: T) => string, result: T, invocation: Invocation): Awaitable<string> {
  // Any format may call `table`, which cannot wait for its code then.
  if (invocation.host.terminal && !align) {
    return import("./align.js").then((loaded) => {
      align = loaded;
      return callFormat(format, result, invocation);
    });
  }
  const outer = current;
  const call = { invocation, isLaidOut: false };
  current = call;
  try {
    const text = format(result);
    return call.isLaidOut && !text ? "" : asLine(text);
  } finally {
    current = outer;
  }
}

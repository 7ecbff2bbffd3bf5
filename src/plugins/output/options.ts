/** Gives the text for a whole result, which it gets as plain JSON data. `argument` is what follows `=` in `-o name=argument`. It may be async. */
export type OutputFormat = (
  result: unknown,
  argument: string | undefined,
) => string | Uint8Array | undefined | PromiseLike<string | Uint8Array | undefined>;

/** The options of `output`. */
export interface OutputOptions {
  /** More formats, by name. Each is called once: with the result, or with an array of all that was emitted. */
  formats?: Readonly<Record<string, OutputFormat>>;
  /** Another name and another letter for `-o, --output`. */
  flag?: { readonly name?: string; readonly short?: string };
}

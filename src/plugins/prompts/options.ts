/** The options of `ask`. */
export interface AskOptions<T = unknown> {
  /** The question. Default: the flag's line of help. */
  message?: string | undefined;
  /** What Enter gives, and what a script gets. Default: the field's value, unless that is empty. */
  default?: T | undefined;
  /** The values to choose from, as a user would type them. */
  choices?: readonly (string | number | bigint)[] | undefined;
}

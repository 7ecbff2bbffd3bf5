import { FlagSet } from "../flags/flag-set.js";

type Default = string | number | bigint | boolean | readonly string[] | readonly number[];

type Widened<T> = T extends boolean
  ? boolean
  : T extends readonly never[]
    ? string[]
    : T extends readonly (infer Item)[]
      ? Item[]
      : T;

/** Declares a flag for each default, of its type, and parses. A mistake or `--help` is printed and ends the process. */
export function options<Defaults extends Record<string, Default>>(
  defaults: Defaults,
  argv?: readonly string[],
): { [Name in keyof Defaults]: Widened<Defaults[Name]> } & { _: string[] };
export function options(defaults: Record<string, Default>, argv?: readonly string[]): object {
  const fs = new FlagSet(undefined, { style: "gnu", onError: "exit" });
  const values = { ...defaults };
  for (const name of Object.keys(values)) fs.bind(values, name, "", { short: name.length === 1 ? name : undefined });
  fs.parse(argv);
  return { ...values, _: fs.args };
}

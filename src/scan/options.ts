import { FlagSet } from "../flags/declaring/flag-set.js";

type Default = string | number | bigint | boolean | readonly string[] | readonly number[];

type Widened<T> = T extends boolean
  ? boolean
  : T extends readonly never[]
    ? string[]
    : T extends readonly (infer Item)[]
      ? Item[]
      : T;

/**
 * Declares a flag for each default, with the type of that default, and parses the command line. After a mistake or
 * `--help`, it prints the message and ends the process.
 *
 * @example
 * const { port } = options({ port: 3000 }, ["--port", "80"]);
 * console.log(port + 1);
 */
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

import type { Context, Flag } from "../../index.js";
import type { AskOptions } from "./options.js";

/**
 * Asks for the flag in one of a command's public fields, unless some source has given it. It fills the field, and gives
 * the value. If nobody can be asked, it gives the default, or throws a UsageError if there is none.
 *
 * @example
 * class Init extends Command {
 *   @Flag("Where to run.") region = "eu";
 *   async run() {
 *     return `running in ${await ask(this, "region", { choices: ["eu", "us"] })}`;
 *   }
 * }
 */
export function ask<Asker extends { readonly context: Context } & Record<Field, Flag<unknown>>, Field extends string>(
  command: Asker,
  field: Field,
  options?: AskOptions<NoInfer<Asker[Field]["value"]>>,
): Promise<NonNullable<Asker[Field]["value"]>>;
export function ask<Asker extends { readonly context: Context }, Field extends string & keyof Asker>(
  command: Asker,
  field: Field,
  options?: AskOptions<NoInfer<Asker[Field]>>,
): Promise<NonNullable<Asker[Field]>>;
export async function ask(
  command: { readonly context: Context },
  field: string,
  options: AskOptions = {},
): Promise<unknown> {
  return (await import("./field.js")).askForField(command, field, options);
}

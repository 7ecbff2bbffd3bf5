import type { Context } from "../../index.js";
import type { ConfigValue } from "./formats/data.js";

/**
 * Writes settings to the user's config file, as `config set` does, and gives the file's path. `null` removes a setting.
 *
 * @example
 * class Login extends Command {
 *   async run(token: string) {
 *     return `Saved in ${await saveConfig(this.context, { token })}.`;
 *   }
 * }
 */
export async function saveConfig(context: Context, settings: Readonly<Record<string, ConfigValue>>): Promise<string> {
  return (await import("./commands/index.js")).save(context, settings);
}

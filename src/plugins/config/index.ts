import { DefinitionError, types, type CommandDescription, type Plugin } from "../../index.js";
import { addCommands, concealSecrets } from "./commands/rules.js";
import { INSTALLATIONS, locationFor } from "./location.js";
import type { ConfigOptions } from "./options.js";

/**
 * Adds `-config <file>`, and fills flags from a file in JSON, TOML or YAML.
 *
 * @example
 * new Application("tool", "1.0.0").plugin(config({ project: true }));
 */
export function config(options: ConfigOptions = {}): Plugin {
  const { project, flag, commands, loaders = {} } = options;
  for (const [extension, loader] of Object.entries(loaders)) {
    if (!extension.startsWith(".") || typeof loader !== "function")
      throw new DefinitionError('loaders maps an extension with its dot, such as ".ts", to a function');
  }
  const flagOptions = {
    short: flag?.short,
    env: flag?.env,
    placeholder: "file",
    readsFile: true,
    negated: project ? false : undefined,
  };
  return {
    name: "config",
    install: commands ? addCommands : undefined,
    check(program, { strict } = {}) {
      if (strict) refuseOwnFlag(program);
    },
    prepare(fs, app) {
      const named = fs.flag<unknown, undefined>(
        types.path,
        "config",
        undefined,
        "Read settings from this file.",
        flagOptions,
      );
      const installation = { app, options };
      INSTALLATIONS.set(named, installation);
      return {
        amendError: commands ? (error, context) => concealSecrets(error, app, context) : undefined,
        async supply(open, context, settled = []) {
          const location = locationFor(installation, context, named.value);
          if (!location.user && !(project && location.named === undefined)) return;
          await (await import("./apply.js")).applyFiles(location, open, settled);
        },
      };
    },
  };
}

function refuseOwnFlag({ flags, path, commands }: CommandDescription): void {
  if (flags.some(({ name, aliases, origin }) => origin === "user" && [name, ...aliases].includes("config"))) {
    const owner = path.length ? `command "${path.join(" ")}"` : "the root command";
    throw new DefinitionError(
      `${owner}: its own config flag replaces the config plugin's, so the file that it names is never read; remove it, and pass config({ flag }) for a letter or a variable`,
    );
  }
  commands.forEach(refuseOwnFlag);
}

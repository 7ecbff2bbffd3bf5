import { DefinitionError, runInfo, types, type Plugin } from "../../index.js";
import { checkProgram } from "./check.js";
import { addCommands, concealSecrets, profileType } from "./commands/rules.js";
import { INSTALLATIONS, locationFor, type Installation } from "./location.js";
import type { ConfigOptions } from "./options.js";

const PROFILE_OPTIONS = { placeholder: "name", setting: true, selector: true, config: "user" } as const;

/**
 * Adds `-config <file>`, and fills flags from a file in JSON, TOML or YAML.
 *
 * @example
 * new Application("tool", "1.0.0").plugin(config({ project: true }));
 */
export function config(options: ConfigOptions = {}): Plugin {
  const { project, flag, commands, profiles, secrets, loaders = {} } = options;
  for (const [extension, loader] of Object.entries(loaders)) {
    if (!extension.startsWith(".") || typeof loader !== "function")
      throw new DefinitionError('loaders maps an extension with its dot, such as ".ts", to a function');
  }
  if (secrets && !(["get", "set", "delete"] as const).every((method) => typeof secrets[method] === "function"))
    throw new DefinitionError("secrets needs the methods get, set and delete");
  const flagOptions = {
    short: flag?.short,
    env: flag?.env,
    placeholder: "file",
    readsFile: true,
    negated: project ? false : undefined,
  };
  return {
    name: "config",
    install: commands ? (app) => addCommands(app, options) : undefined,
    check: (program, { strict = false } = {}) => checkProgram(program, options, strict),
    prepare(fs, app) {
      const named = fs.flag<unknown, undefined>(
        types.path,
        "config",
        undefined,
        "Read settings from this file.",
        flagOptions,
      );
      const profileFlag = profiles
        ? fs.flag(profileType(app), "profile", "default", "Use the settings of this profile.", PROFILE_OPTIONS)
        : undefined;
      const installation: Installation = { app, options, profileFlag, hasRun: false };
      INSTALLATIONS.set(named, installation);
      return {
        amendError: commands ? (error, context) => concealSecrets(error, app, context) : undefined,
        async supply(open, context, settled = []) {
          const isChosen = !runInfo(context)?.batch && !open.some(({ selector }) => selector);
          const profile = isChosen || profileFlag?.source !== "default" ? profileFlag?.value : undefined;
          const location = locationFor(installation, context, named.value, profile);
          installation.hasRun = true;
          const needsFile = (profile ?? "default") !== "default";
          if (!location.user && !needsFile && !(project && location.named === undefined)) return;
          await (await import("./apply.js")).applyFiles(location, open, settled);
        },
      };
    },
  };
}

import { DefinitionError, runInfo, types, type Context, type Flag, type Input, type Plugin } from "../../index.js";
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
    // Another file has other profiles.
    selector: !!profiles,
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
          const profile = profileFlag && chosenProfile(profileFlag, open, context);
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

/** The profile that a line has before any file is read, unless it is for the user's file to choose one. */
function chosenProfile(flag: Flag<string>, open: readonly Input[], context: Context): string | undefined {
  if (flag.source !== "default") return flag.value;
  // An inner command keeps the outer one's default. A line that is only resolved may not ask for the flag at all.
  const isKept = !open.some(({ selector, name }) => selector && name === flag.name) && !runInfo(context)?.batch;
  return isKept ? flag.value : undefined;
}

import { runInfo, types, type Plugin } from "../index.js";
import { LEVELS } from "./shared/levels.js";

/**
 * Adds `-quiet`, `-verbose` and `-color`, which variables and config files can set too.
 *
 * @example
 * new Application("tool", "1.0.0").plugin(verbosity());
 */
export function verbosity(): Plugin {
  return {
    name: "verbosity",
    prepare(fs, _app, context) {
      LEVELS.set(context, {
        quiet: fs.bool("quiet", false, "Print no status lines or progress.", { short: "q", setting: true }),
        verbose: fs.flag(types.count, "verbose", 0, "Say more; repeat it for more still.", {
          short: "v",
          setting: true,
        }),
      });
      const color = fs.flag(types.choice("auto", "always", "never"), "color", "auto", "When to use colour.", {
        negated: "never",
        setting: true,
      });
      return {
        color() {
          // A user's wish for colour is not meant for an agent's replies.
          const isLeftOpen =
            color.value === "auto" || (color.value === "always" && context && runInfo(context)?.isMcpCall);
          return isLeftOpen ? undefined : color.value === "always";
        },
      };
    },
  };
}

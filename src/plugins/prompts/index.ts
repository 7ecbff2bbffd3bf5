import { isInteractive, type Plugin } from "../../index.js";
import { explainMissing, isMissing } from "../shared/peer.js";
import { answerFromScript, askForSwitch, isSwitch } from "./plain.js";

const PACKAGE = "@clack/prompts";

/** Asks at the terminal for required arguments and flags that are missing. */
export function prompts(): Plugin {
  return promptsOr((failure) => {
    throw explainMissing(failure, PACKAGE, "asking for missing input");
  });
}

/** @internal Like `prompts`, but it asks nothing where the package is not installed. */
export function promptsIfInstalled(): Plugin {
  return promptsOr((failure) => {
    if (!isMissing(failure)) throw failure;
  });
}

function promptsOr(unavailable: (failure: unknown) => void): Plugin {
  return {
    name: "prompts",
    prepare(fs) {
      const noInput = fs.bool("no-input", false, "Never ask for missing input.");
      return {
        async ask(missing, context, answers) {
          if (noInput.value || !isInteractive(context)) return;
          if (isSwitch(missing)) return askForSwitch(missing, context);
          if (answers) return answerFromScript(missing, answers, context);
          let clack;
          try {
            clack = await import("@clack/prompts");
          } catch (failure) {
            return unavailable(failure);
          }
          await (await import("./ask.js")).ask(clack, missing, context);
        },
      };
    },
  };
}

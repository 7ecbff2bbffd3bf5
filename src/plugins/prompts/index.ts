import { CommandError, confirm, isInteractive, takeTerminal, type Context, type Plugin } from "../../index.js";
import { LineState } from "../shared/line-state.js";
import { explainMissing, hasFunctions, isMissing, wrongVersion } from "../shared/peer.js";
import { answerFromScript, isSwitch, questionFor, type Question } from "./question.js";

const PACKAGE = "@clack/prompts";
const FEATURE = "asking for missing input";

/** Asks at the terminal for required arguments and flags that are missing, and lets `ask` do so for others. */
export function prompts(): Plugin {
  return promptsOr((failure) => {
    throw explainMissing(failure, PACKAGE, FEATURE);
  });
}

/** @internal Like `prompts`, but it asks nothing where the package is not installed, or is too old. */
export function promptsIfInstalled(): Plugin {
  return promptsOr((failure) => {
    if (!isMissing(failure) && !(failure instanceof CommandError)) throw failure;
  });
}

/** Puts a question to the user. It gives false if that cannot be done. */
export type Prompter = (question: Question, context: Context) => Promise<boolean>;

/** The plugin's way of asking, for each command line that has the plugin. */
export const PROMPTERS = /* @__PURE__ */ new LineState<Prompter>("prompts");

function promptsOr(unavailable: (failure: unknown) => void): Plugin {
  return {
    name: "prompts",
    prepare(fs, _app, line) {
      const noInput = fs.bool("no-input", false, "Never ask for missing input.");
      const mayAsk = (context: Context): boolean => !noInput.value && isInteractive(context);
      const prompter: Prompter = async (question, context) => mayAsk(context) && put(question, context, unavailable);
      PROMPTERS.set(line, prompter);
      return {
        async ask(missing, context) {
          const question = questionFor(missing);
          if (!isSwitch(missing)) await prompter(question, context);
          // Only consent can set a switch that is required.
          else if (mayAsk(context)) missing.set(String(await confirm(context, question.message)));
        },
      };
    },
  };
}

function put(question: Question, context: Context, unavailable: (failure: unknown) => void): Promise<boolean> {
  return takeTerminal(context, async ({ answers, signal }) => {
    if (answers) {
      answerFromScript(question, answers, (text) => context.stderr.write(text));
      return true;
    }
    let clack;
    try {
      clack = await import("@clack/prompts");
      // Before the version that has `autocomplete`, a prompt draws on stdout whatever it is told.
      if (!hasFunctions(clack, ["autocomplete", "isCancel", "multiselect", "password", "select", "text"]))
        throw wrongVersion(PACKAGE, 1, FEATURE);
    } catch (failure) {
      unavailable(failure);
      return false;
    }
    await (await import("./terminal.js")).askOnTerminal(clack, question, context, signal);
    return true;
  });
}

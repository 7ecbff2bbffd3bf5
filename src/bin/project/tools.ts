// The optional packages that compile a project. They load only for the commands that need them.
import type * as Swc from "@swc/core";
import type * as Rolldown from "rolldown";
import type { ESTree } from "rolldown/utils";
import { CommandError } from "../../index.js";
import { isMissing } from "../../plugins/shared/peer.js";
import { lineAt } from "../../text/decode.js";
import { languageOf } from "./syntax.js";

/** The bundler, its parser, and the compiler. */
export interface Tools {
  readonly rolldown: typeof Rolldown.rolldown;
  /** Whether rolldown can wrap only the modules whose order needs it. Before 1.2, that broke a top-level `await`. */
  readonly wrapsOnDemand: boolean;
  /** Parses a module, or throws an error that names its file and line. */
  readonly parse: (source: string, file: string) => ESTree.Program;
  readonly swc: typeof Swc;
}

/** Loads the tools, or says how to install them. */
export async function loadTools(purpose: string): Promise<Tools> {
  try {
    const [{ rolldown, VERSION }, { parseSync }, swc] = await Promise.all([
      import("rolldown"),
      import("rolldown/utils"),
      import("@swc/core"),
    ]);
    const parse: Tools["parse"] = (source, file) => {
      const { program, errors } = parseSync(file, source, { lang: languageOf(file), preserveParens: false });
      if (!errors[0]) return program;
      throw new CommandError(`${file}:${lineAt(source, errors[0].labels[0]?.start ?? 0)}: ${errors[0].message}`);
    };
    return { rolldown, wrapsOnDemand: !/^(0|1\.[01])\./.test(VERSION), parse, swc };
  } catch (cause) {
    if (!isMissing(cause)) throw cause;
    throw new CommandError(`${purpose} needs rolldown and swc; install them with: npm install -D rolldown @swc/core`, {
      cause,
    });
  }
}

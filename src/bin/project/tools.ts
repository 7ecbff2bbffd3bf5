// The optional packages that compile a project. They load only for the commands that need them.
import type * as Swc from "@swc/core";
import type * as Rolldown from "rolldown";
import type { parseAst } from "rolldown/parseAst";
import { CommandError } from "../../index.js";
import { isMissing } from "../../plugins/shared/peer.js";

/** The bundler, its parser, and the compiler. */
export interface Tools {
  readonly rolldown: typeof Rolldown.rolldown;
  readonly parseAst: typeof parseAst;
  readonly swc: typeof Swc;
}

/** Loads the tools, or says how to install them. */
export async function loadTools(purpose: string): Promise<Tools> {
  try {
    const [{ rolldown }, { parseAst }, swc] = await Promise.all([
      import("rolldown"),
      import("rolldown/parseAst"),
      import("@swc/core"),
    ]);
    return { rolldown, parseAst, swc };
  } catch (cause) {
    if (!isMissing(cause)) throw cause;
    throw new CommandError(`${purpose} needs rolldown and swc; install them with: npm install -D rolldown @swc/core`, {
      cause,
    });
  }
}

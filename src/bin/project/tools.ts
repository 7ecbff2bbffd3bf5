// The optional packages that compile a project. They load only for the commands that need them.
import type * as Swc from "@swc/core";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import type { ESTree } from "rolldown/utils";
import { runtimePath } from "../../host/facts.js";
import { CommandError } from "../../index.js";
import { isMissing } from "../../plugins/shared/peer.js";
import { lineAt } from "../../text/decode.js";
import { languageOf } from "./syntax.js";
import type * as Rolldown from "rolldown";

/** The bundler, its parser, and the compiler. */
export interface Tools {
  readonly rolldown: typeof Rolldown.rolldown;
  /** Whether rolldown can wrap only the modules whose order needs it. Before 1.2, that broke a top-level `await`. */
  readonly wrapsOnDemand: boolean;
  /** Parses a module, or throws an error that names its file and line. */
  readonly parse: (source: string, file: string) => ESTree.Program;
  readonly swc: typeof Swc;
  /** Whether swc compiles standard decorators by the draft of 2023-11, as tsc does. */
  readonly hasTodaysDecorators: () => boolean;
}

/** Loads the tools, or says how to install them. */
export async function loadTools(purpose: string): Promise<Tools> {
  const lack = (what: string, names: string, cause?: unknown): CommandError =>
    new CommandError(`${purpose} needs ${what}; install them with: npm install -D ${names}`, { cause });
  const tooOld = (): CommandError =>
    lack("rolldown 1.0 and swc 1.7, or later ones", "rolldown@latest @swc/core@latest");
  const [{ rolldown, VERSION }, swc] = await Promise.all([import("rolldown"), import("@swc/core")]).catch(
    (cause: unknown) => {
      throw isMissing(cause) ? lack("rolldown and swc", "rolldown @swc/core", cause) : cause;
    },
  );
  const utils = await import("rolldown/utils").catch(() => undefined);
  if (!rolldown || !utils?.parseSync || /^(0\.|1\.[0-6]\.)/.test(swc.version)) throw tooOld();
  const parse: Tools["parse"] = (source, file) => {
    const { program, errors } = utils.parseSync(file, source, { lang: languageOf(file), preserveParens: false });
    if (!errors[0]) return program;
    throw new CommandError(`${file}:${lineAt(source, errors[0].labels[0]?.start ?? 0)}: ${errors[0].message}`);
  };
  let answer: boolean | undefined;
  const hasTodaysDecorators = (): boolean => (answer ??= tryTodaysDecorators());
  return { rolldown, wrapsOnDemand: !/^(0|1\.[01])\./.test(VERSION), parse, swc, hasTodaysDecorators };
}

/** Tries them in another process, since some versions of swc print a panic. */
function tryTodaysDecorators(): boolean {
  const source = 'const add = (end) => () => (text) => text + end; class A { @add("a") @add("b") x = "" } new A().x;';
  const options = {
    swcrc: false,
    jsc: {
      target: "es2022",
      parser: { syntax: "typescript", decorators: true },
      transform: { decoratorVersion: "2023-11" },
    },
  };
  const swc = JSON.stringify(createRequire(import.meta.url).resolve("@swc/core"));
  const script = `process.stdout.write(eval(require(${swc}).transformSync(${JSON.stringify(source)}, ${JSON.stringify(options)}).code))`;
  return spawnSync(runtimePath(), ["-e", script], { encoding: "utf8" }).stdout === "ab";
}

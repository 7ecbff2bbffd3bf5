import { runInfo, type Context, type Plugin, type PluginHooks, type PluginHost } from "../../index.js";
import { jsonFailure } from "../shared/json-failure.js";
import { declareFlags, formatNames, type Request } from "./flags.js";
import type { OutputOptions } from "./options.js";
import type { Printer } from "./printer.js";

/** The hooks of each command line, for the commands that it runs with `runCommand`. */
const HOOKS = new WeakMap<Context, PluginHooks>();

/**
 * Adds `-o, --output`, `--json` and `--fields`, with which a user chooses the format and the fields of a result.
 *
 * @example
 * new Application("tool", "1.0.0", { style: "gnu" }).plugin(output());
 */
export function output(options: OutputOptions = {}): Plugin {
  const names = formatNames(options);
  return {
    // It has the name of `jsonOutput`, so that the later of the two replaces the other.
    name: "jsonOutput",
    prepare(fs, app, context) {
      const run = context && runInfo(context);
      const request = declareFlags(fs, run?.isMcpCall ? undefined : names, options, app);
      if (!context || run?.isMcpCall) return undefined;
      const hooks = outerHooks(context) ?? hooksFor(request, options, app, context);
      HOOKS.set(context, hooks);
      return hooks;
    },
  };
}

/** What an inner command emits joins the outer document, whatever its own line says. */
function outerHooks(context: Context): PluginHooks | undefined {
  const outer = runInfo(context)?.outer;
  return outer && (HOOKS.get(outer) ?? outerHooks(outer));
}

function hooksFor(request: Request, options: OutputOptions, app: PluginHost, context: Context): PluginHooks {
  let printer: Promise<Printer> | undefined;
  return {
    middleware: async (_context, next) => {
      if (request.fields.length) await (await import("./schema.js")).checkFields(request.fields, app, context);
      return next();
    },
    logsToStderr: () => request.format !== "text",
    printResult(result, info) {
      if (request.format === "text" && !request.fields.length) return undefined;
      // Such a text is a document of its own, as a completion script is.
      if (typeof result === "string" && !info.format && runInfo(context)?.origin === "plugin") return undefined;
      printer ??= import("./printer.js").then(({ openPrinter }) => openPrinter(request, options, context));
      return printer.then((ready) => ready.print(result, info));
    },
    endResults: (isComplete) => printer?.then((ready) => ready.end(isComplete)),
    formatError: (error) => (["json", "jsonl"].includes(request.format) ? jsonFailure(error, context) : undefined),
  };
}

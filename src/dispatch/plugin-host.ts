import { addFolder } from "../commands/folder.js";
import { childrenOf, isLoaded, type CommandNode } from "../commands/node.js";
import type { CommandOutline, PluginHost, Provider } from "../commands/plugin.js";
import type { Program } from "../commands/program.js";
import type { CommandTree } from "../commands/tree.js";
import type { ParseContext } from "../flags/types/value-type.js";
import type { Environment } from "../host/host.js";
import { ProcessHost } from "../host/process-host.js";
import { defer, type Awaitable } from "../promises.js";
import { Invocation, invocationOf } from "../routing/invocation.js";
import { commandNamed } from "../routing/request.js";
import { hasProviders, providersIn, withProviders } from "./provided.js";

/** Loads the code that describes a program. */
export const loadDescribe = defer(() => import("../inspect/describe.js"));
const loadResolve = defer(() => import("./resolve.js"));
const loadLocate = defer(() => import("../inspect/locate.js"));

/** The program that a line in this environment runs on: a copy, if plugins provide commands for it. */
export async function programIn(base: Program, env: Environment): Promise<Program> {
  return withProviders(base, await providersIn(base, env), pluginHost);
}

/** The application as its plugins see it. */
export function pluginHost(program: Program, tree: CommandTree): PluginHost {
  const base = program.base ?? program;
  const copies = new WeakMap<ParseContext, Promise<Program>>();
  // A plugin's command holds the host that `install` was given, which knows of no line's own commands.
  const programOf = (context: ParseContext): Awaitable<Program> => {
    const running = invocationOf(context)?.program;
    if (program.base || !hasProviders(base)) return program;
    if (running && (running.base ?? running) === base) return running;
    if (!copies.has(context)) copies.set(context, programIn(base, context.env));
    return copies.get(context) ?? program;
  };
  const invocationBeside = async (context: ParseContext, providers?: readonly Provider[]): Promise<Invocation> =>
    new Invocation(
      providers ? withProviders(base, providers, pluginHost) : await programOf(context),
      invocationOf(context)?.host ?? new ProcessHost(),
    );
  return {
    name: program.name,
    version: program.version,
    rule: (command, name, usage = "", options = {}) => tree.addCommand(command, name, usage, options, "plugin"),
    add: (command, name) => tree.addSelfRuled(command, name),
    folder: (urlOrPath, options = {}) => addFolder(tree, urlOrPath as URL | string, options),
    async describe(context, { load = true, only: words, providers, check } = {}) {
      const { describeProgram } = await loadDescribe();
      const invocation = await invocationBeside(context, providers);
      const only = words && (await commandNamed(invocation.program.root, words));
      const description = await describeProgram(invocation, { only, enters: (node) => load || isLoaded(node) });
      for (const { plugin } of check ? base.plugins.values() : []) plugin.check?.(description);
      return description;
    },
    outline: () => outlineOf(program.root),
    locate: async (words, context) => (await loadLocate()).locate(await invocationBeside(context), words),
    resolve: async (words, context, options) =>
      (await loadResolve()).resolve(await invocationBeside(context), words, context, options),
    flagsAbove: async (context) =>
      (await import("./flags-above.js")).flagsAbove(invocationOf(context) ?? (await invocationBeside(context))),
  };
}

function outlineOf(node: CommandNode): CommandOutline {
  const own = node.children
    ? childrenOf(node).filter(({ origin, alias, children }) => origin === "user" && !(alias && !children))
    : [];
  return { name: node.name, loaded: isLoaded(node), commands: own.map(outlineOf) };
}

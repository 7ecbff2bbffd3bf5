import { addFolder } from "../commands/folder.js";
import { childrenOf, isLoaded, type CommandNode } from "../commands/node.js";
import type { CommandOutline, PluginHost } from "../commands/plugin.js";
import type { Program } from "../commands/program.js";
import type { CommandTree } from "../commands/tree.js";
import type { ParseContext } from "../flags/types/value-type.js";
import { ProcessHost } from "../host/process-host.js";
import { defer } from "../promises.js";
import { Invocation, invocationOf } from "../routing/invocation.js";
import { commandNamed } from "../routing/request.js";

/** Loads the code that describes a program. */
export const loadDescribe = defer(() => import("../inspect/describe.js"));
const loadResolve = defer(() => import("./resolve.js"));
const loadLocate = defer(() => import("../inspect/locate.js"));

/** The application as its plugins see it. */
export function pluginHost(program: Program, tree: CommandTree): PluginHost {
  const invocationBeside = (context: ParseContext): Invocation =>
    new Invocation(program, invocationOf(context)?.host ?? new ProcessHost());
  return {
    name: program.name,
    version: program.version,
    rule: (command, name, usage = "", options = {}) => tree.addCommand(command, name, usage, options, "plugin"),
    add: (command, name) => tree.addSelfRuled(command, name),
    folder: (urlOrPath, options = {}) => addFolder(tree, urlOrPath as URL | string, options),
    async describe(context, { load = true, only: words } = {}) {
      const { describeProgram } = await loadDescribe();
      const only = words && (await commandNamed(program.root, words));
      return describeProgram(invocationBeside(context), { only, enters: (node) => load || isLoaded(node) });
    },
    outline: () => outlineOf(program.root),
    locate: async (words, context) => (await loadLocate()).locate(invocationBeside(context), words),
    resolve: async (words, context, options) =>
      (await loadResolve()).resolve(invocationBeside(context), words, context, options),
    flagsAbove: async (context) =>
      (await import("./flags-above.js")).flagsAbove(invocationOf(context) ?? invocationBeside(context)),
  };
}

function outlineOf(node: CommandNode): CommandOutline {
  const own = node.children
    ? childrenOf(node).filter(({ origin, alias, children }) => origin === "user" && !(alias && !children))
    : [];
  return { name: node.name, loaded: isLoaded(node), commands: own.map(outlineOf) };
}

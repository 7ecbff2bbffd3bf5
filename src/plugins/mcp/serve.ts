import type * as Server from "@modelcontextprotocol/server";
import type * as Stdio from "@modelcontextprotocol/server/stdio";
import { processArguments } from "../../host/facts.js";
import type { Context, PluginHost, ProgramDescription } from "../../index.js";
import type { CommandInTree } from "../../inspect/flatten.js";
import { inputSchema, type Schema } from "../input-schema.js";
import { argvOf } from "./argv.js";
import { runChild } from "./child.js";
import { withValidNames } from "./properties.js";

type Sdk = Pick<typeof Server, "McpServer" | "fromJsonSchema"> &
  Pick<typeof Stdio, "serveStdio" | "StdioServerTransport">;

const ANNOTATIONS = {
  read: { readOnlyHint: true },
  write: { readOnlyHint: false, destructiveHint: false },
  destroy: { readOnlyHint: false, destructiveHint: true },
};

/** Serves the tools until the input ends or a signal arrives. Closing cancels the calls under way. */
export async function serve(
  sdk: Sdk,
  tools: Map<string, CommandInTree>,
  program: ProgramDescription,
  app: PluginHost,
  context: Context,
): Promise<void> {
  const { stdin, stdout, env, signal } = context;
  const globals = await globalFlags(app, context);
  const build = (): Server.McpServer => {
    const instructions = program.description || undefined;
    const server = new sdk.McpServer(
      { name: app.name, version: app.version },
      { capabilities: { tools: {} }, instructions },
    );
    for (const [name, placed] of tools) {
      const { description, effect } = placed.command;
      const { schema, restore } = withValidNames(inputSchema(placed, (variable) => !!env[variable]));
      const tool = {
        description,
        inputSchema: sdk.fromJsonSchema<Schema>(schema),
        annotations: effect && ANNOTATIONS[effect],
      };
      server.registerTool(name, tool, (input, { mcpReq }) =>
        runChild([...globals, ...argvOf(placed, restore(input))], context, mcpReq.signal),
      );
    }
    return server;
  };
  const connection = sdk.serveStdio(build, { transport: new sdk.StdioServerTransport(stdin, stdout) });
  await new Promise((resolve) => {
    stdin.once("end", resolve).once("close", resolve);
    signal.addEventListener("abort", resolve);
  });
  await connection.close();
}

/** The flags that the server itself was started with, which every call repeats. */
async function globalFlags(app: PluginHost, context: Context): Promise<string[]> {
  const argv = processArguments();
  const unmet = [...context.path];
  const flags: string[] = [];
  for (const [index, word] of argv.entries()) {
    // The word may also be a flag's value.
    const isName = word === unmet[0] && (await app.locate(argv.slice(0, index + 1), context)).commands.length > 0;
    if (isName) unmet.shift();
    else if (word !== "--") flags.push(word);
  }
  return unmet.length ? [] : flags;
}

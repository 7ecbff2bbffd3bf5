import type * as Server from "@modelcontextprotocol/server";
import type * as Stdio from "@modelcontextprotocol/server/stdio";
import { processArguments } from "../../host/facts.js";
import type { Context, PluginHost } from "../../index.js";
import { inputSchema, type Placed } from "../input-schema.js";
import { argvOf } from "./argv.js";
import { runChild } from "./child.js";

type Sdk = Pick<typeof Server, "McpServer" | "fromJsonSchema"> &
  Pick<typeof Stdio, "serveStdio" | "StdioServerTransport">;

/** Serves the tools until the input ends or a signal arrives. Closing cancels the calls under way. */
export async function serve(sdk: Sdk, tools: Map<string, Placed>, app: PluginHost, context: Context): Promise<void> {
  const { stdin, stdout, env, signal } = context;
  const globals = await globalFlags(app, context);
  const build = (): Server.McpServer => {
    const server = new sdk.McpServer({ name: app.name, version: app.version }, { capabilities: { tools: {} } });
    for (const [name, placed] of tools) {
      const schema = sdk.fromJsonSchema<Record<string, unknown>>(inputSchema(placed, (variable) => !!env[variable]));
      server.registerTool(name, { description: placed.command.description, inputSchema: schema }, (input, { mcpReq }) =>
        runChild([...globals, ...argvOf(placed, input)], context, mcpReq.signal),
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
  for (const [index, word] of argv.entries()) {
    if (word !== "mcp") continue;
    // The word may also be a flag's value.
    const { commands } = await app.locate(argv.slice(0, index + 1), context);
    if (commands.length) return argv.toSpliced(index, 1).filter((one) => one !== "--");
  }
  return [];
}

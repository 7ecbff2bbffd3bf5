import type * as Server from "@modelcontextprotocol/server";
import type * as Stdio from "@modelcontextprotocol/server/stdio";
import { processArguments } from "../../host/facts.js";
import { selfCommand } from "./process/self-command.js";
import type { Context, PluginHost, ProgramDescription } from "../../index.js";
import type { Scope } from "../shared/scope.js";
import { inputSchema, type Schema } from "../shared/input-schema.js";
import { argvOf, emptiedBy } from "./argv.js";
import { runChild } from "./process/child.js";
import { progressOf } from "./progress.js";
import { withValidNames } from "./properties.js";
import { CallQueue } from "./queue.js";
import { replyOf } from "./reply.js";

type Sdk = Pick<typeof Server, "McpServer" | "fromJsonSchema"> &
  Pick<typeof Stdio, "serveStdio" | "StdioServerTransport">;

/** The first revision of the protocol whose structured content may be an array. */
const FIRST_WITH_ARRAYS = "2026-07-28";

const ANNOTATIONS = {
  read: { readOnlyHint: true },
  write: { readOnlyHint: false, destructiveHint: false },
  destroy: { readOnlyHint: false, destructiveHint: true },
};

/** Serves the tools until the input ends or a signal arrives. Closing cancels the calls under way. */
export async function serve(
  sdk: Sdk,
  tools: Map<string, Scope>,
  program: ProgramDescription,
  app: PluginHost,
  context: Context,
  concurrency: number,
): Promise<void> {
  const { stdin, stdout, env, signal } = context;
  const globals = await globalFlags(app, context);
  const self = selfCommand();
  const queue = new CallQueue(concurrency);
  const build = (): Server.McpServer => {
    const instructions = program.description || undefined;
    const server = new sdk.McpServer(
      { name: app.name, version: app.version },
      { capabilities: { tools: {} }, instructions },
    );
    for (const [name, placed] of tools) {
      const { description, effect, outputSchema } = placed.command;
      const { schema, restore } = withValidNames(inputSchema(placed, (variable) => !!env[variable]));
      const tool = {
        description,
        inputSchema: sdk.fromJsonSchema<Schema>(schema),
        outputSchema: outputSchema && sdk.fromJsonSchema(outputSchema),
        annotations: effect && ANNOTATIONS[effect],
      };
      server.registerTool(name, tool, async (given, request) => {
        const input = restore(given);
        const { report, stop } = progressOf(request);
        const job = {
          program: self,
          argv: [...globals, ...argvOf(placed, input)],
          emptied: emptiedBy(placed, input),
          onEmit: report,
        };
        const cancelled = request.mcpReq.signal;
        const output = await queue.run(cancelled, () => runChild(job, context, cancelled)).finally(stop);
        const allowsArray = (server.server.getNegotiatedProtocolVersion() ?? "") >= FIRST_WITH_ARRAYS;
        return replyOf(output, name, { schema: outputSchema, allowsArray });
      });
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

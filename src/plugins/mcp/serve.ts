import type * as Server from "@modelcontextprotocol/server";
import type * as Stdio from "@modelcontextprotocol/server/stdio";
import { selfCommand } from "../../host/self-command.js";
import type { Context, PluginHost, ProgramDescription } from "../../index.js";
import { isObject } from "../../text/json.js";
import { inputSchema, settableFlags, type Schema } from "../shared/input-schema.js";
import type { Scope } from "../shared/scope.js";
import { argvOf, emptiedBy, flagWordsOf } from "./argv.js";
import { globalWords, guardFlags, pinnedFlags, readPipes } from "./globals.js";
import { runChild } from "./process/child.js";
import { progressOf } from "./progress.js";
import { withValidNames } from "./properties.js";
import { CallQueue } from "./queue.js";
import { replyOf } from "./reply.js";
import { withSelectors } from "./selectors.js";
import { refuseGuardedKeys } from "./variant-keys.js";

/** What is used of the MCP SDK. */
export type Sdk = Pick<typeof Server, "McpServer" | "fromJsonSchema"> &
  Pick<typeof Stdio, "serveStdio" | "StdioServerTransport">;

type Checker = ReturnType<typeof Server.fromJsonSchema<Schema>>;

/** The first revision of the protocol whose structured content may be an array. */
const FIRST_WITH_ARRAYS = "2026-07-28";

const ANNOTATIONS = {
  read: { readOnlyHint: true },
  write: { readOnlyHint: false, destructiveHint: false },
  destroy: { readOnlyHint: false, destructiveHint: true },
};

/** What a server offers, and how. */
export interface Service {
  readonly tools: Map<string, Scope>;
  readonly program: ProgramDescription;
  readonly app: Required<PluginHost>;
  readonly concurrency: number;
  readonly pin: boolean;
}

/** Serves the tools until the input ends or a signal arrives. Closing cancels the calls under way. */
export async function serve(sdk: Sdk, service: Service, context: Context): Promise<void> {
  const { tools, program, app, concurrency, pin } = service;
  const { stdin, stdout, signal } = context;
  const given = await app.flagsAbove(context);
  const pipes = await readPipes(given, program, context);
  const { flags: serverFlags, env } = await withSelectors(given, [...tools.values()], service, context);
  const place = { cwd: context.cwd, env };
  const pinnedIn = async (tool: Scope, batch?: object): Promise<string[]> =>
    pin ? pinnedFlags(globalWords(serverFlags, tool), tool, app, place, batch) : [];
  const unlisted = new Map<Scope, string[]>();
  const atStart = {};
  for (const tool of tools.values())
    unlisted.set(tool, await pinnedIn(tool, atStart).catch(() => globalNamesOf(program)));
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
      const { schema, restore } = withValidNames(
        inputSchema(placed, (variable) => !!env[variable], unlisted.get(placed)),
      );
      const tool = {
        description,
        inputSchema: takingNull(sdk.fromJsonSchema<Schema>(schema), schema),
        outputSchema: outputSchema && sdk.fromJsonSchema(outputSchema),
        annotations: effect && ANNOTATIONS[effect],
      };
      server.registerTool(name, tool, async (sent, request) => {
        const input = restore(sent);
        // A file may change while the server runs, so each call asks again.
        const pinned = await pinnedIn(placed);
        const [, barred] =
          [...settableFlags(placed)].find(([key, flag]) => Object.hasOwn(input, key) && pinned.includes(flag.name)) ??
          [];
        if (barred) throw new Error(`"${barred.name}" is set by the server, so a call cannot give it`);
        refuseGuardedKeys(placed, input);
        const { first, flags } = globalWords(serverFlags, placed);
        const guards = await guardFlags({ first, flags }, placed, app, place);
        // A call checks its own guards once it has read its settings, which a standalone command never does.
        if (placed.command.standalone) {
          const left = await guardFlags(
            { first, flags: [...flags, ...flagWordsOf(placed, input)] },
            placed,
            app,
            place,
          );
          const cancelled = guards.find((guard) => !left.includes(guard));
          if (cancelled) throw new Error(`this call would cancel "${cancelled}", which the server has set`);
        }
        const { report, stop } = progressOf(request);
        const job = {
          program: self,
          argv: [...first, ...argvOf(placed, input, flags)],
          request: { emptied: emptiedBy(placed, input), pinned: [...pinned, ...guards] },
          pipes,
          onProgress: report,
        };
        const cancelled = request.mcpReq.signal;
        const output = await queue.run(cancelled, () => runChild(job, place, cancelled)).finally(stop);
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

/** Some clients send `null` for each property that they leave out. Only a JSON value, which has no type, can be `null`. */
function takingNull(checker: Checker, { properties }: Schema): Checker {
  const isGiven = ([name, value]: [string, unknown]): boolean => {
    const property: unknown = Object.getOwnPropertyDescriptor(properties, name)?.value;
    return value !== null || (isObject(property) && !("type" in property) && !("anyOf" in property));
  };
  const standard = checker["~standard"];
  const validate: typeof standard.validate = (input) =>
    standard.validate(isObject(input) ? Object.fromEntries(Object.entries(input).filter(isGiven)) : input);
  return { "~standard": { ...standard, validate } };
}

/** Where the sources cannot be read, any global flag may be set by them. */
function globalNamesOf({ flags }: ProgramDescription): string[] {
  return flags.flatMap(({ name, local }) => (local ? [] : name));
}

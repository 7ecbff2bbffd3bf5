import { Command, DefinitionError, type Plugin } from "../../index.js";
import type { OwnRuleOptions } from "../shared/own-rule.js";
import { explainMissing, hasFunctions, wrongVersion } from "../shared/peer.js";
import { realHost } from "../shared/real-host.js";
import { warn } from "../shared/status.js";
import type { Sdk } from "./serve.js";
import { SERVED, toolsOf } from "./tools.js";

/** Which commands `mcp` serves. */
export interface McpOptions extends OwnRuleOptions {
  /** Their names, such as `"db migrate"`; by default, every visible command of the program's own. */
  commands?: readonly string[];
  /** Commands to leave out, each with those nested in it. */
  exclude?: readonly string[];
  /** How many calls may run at once; the others wait. Default: 8. */
  concurrency?: number;
  /** Keeps from every call each global flag that the server's line, a variable or a config file sets. */
  pin?: boolean;
}

/**
 * Adds `mcp`, which serves the program's commands as Model Context Protocol tools on stdio.
 *
 * @example
 * new Application("tool", "1.0.0").plugin(mcp({ pin: true }));
 */
export function mcp({ commands, exclude, rule, concurrency = 8, pin = false }: McpOptions = {}): Plugin {
  if (!(concurrency >= 1)) throw new DefinitionError("mcp({ concurrency }) must be 1 or more");
  const name = rule?.name ?? "mcp";
  const selection = { commands, exclude };
  const plugin: Plugin = {
    name: "mcp",
    check: (program) => void toolsOf(program, selection),
    install(app) {
      class McpCommand extends Command {
        static description = "Serve this program's commands as MCP tools, on stdio.";

        async run(): Promise<void> {
          const program = await app.describe(this.context);
          const tools = toolsOf(program, selection, ({ command }, tool) =>
            warn(this.context, `passing over a command of ${command.provider}, since another is the tool ${tool}`),
          );
          const sdk = await loadSdk();
          const service = {
            tools,
            program,
            app: realHost(app),
            concurrency: Math.floor(concurrency),
            pin,
          };
          await (await import("./serve.js")).serve(sdk, service, this.context);
        }
      }

      app.rule(McpCommand, name, "", { standalone: true, hidden: rule?.hidden });
    },
  };
  return Object.assign(plugin, { [SERVED]: selection });
}

async function loadSdk(): Promise<Sdk> {
  const [name, feature] = ["@modelcontextprotocol/server", "serving MCP tools"];
  const server = await import("@modelcontextprotocol/server").catch((failure: unknown) => {
    throw explainMissing(failure, name, feature);
  });
  const stdio = await import("@modelcontextprotocol/server/stdio").catch(() => undefined);
  if (
    !stdio ||
    !hasFunctions({ ...server, ...stdio }, ["McpServer", "fromJsonSchema", "serveStdio", "StdioServerTransport"])
  )
    throw wrongVersion(name, 2, feature);
  return { ...server, ...stdio };
}

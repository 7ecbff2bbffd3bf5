import { Command, type Plugin } from "../../index.js";
import { explainMissing } from "../peer.js";
import { toolsOf } from "./tools.js";

/** Which commands `mcp` serves. */
export interface McpOptions {
  /** Their names, such as `"db migrate"`; by default, every visible command of the program's own. */
  commands?: readonly string[];
}

/** Adds `mcp`, which serves the program's commands as Model Context Protocol tools on stdio. */
export function mcp({ commands }: McpOptions = {}): Plugin {
  return {
    name: "mcp",
    check: (program) => void toolsOf(program, commands),
    install(app) {
      class McpCommand extends Command {
        static description = "Serve this program's commands as MCP tools, on stdio.";

        async run(): Promise<void> {
          const tools = toolsOf(await app.describe(this.context), commands);
          let sdk;
          try {
            sdk = {
              ...(await import("@modelcontextprotocol/server")),
              ...(await import("@modelcontextprotocol/server/stdio")),
            };
          } catch (failure) {
            throw explainMissing(failure, "@modelcontextprotocol/server", "serving MCP tools");
          }
          await (await import("./serve.js")).serve(sdk, tools, app, this.context);
        }
      }

      app.rule(McpCommand, "mcp", "", { standalone: true });
    },
  };
}

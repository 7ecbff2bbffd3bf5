import { DefinitionError, type ProgramDescription } from "../../index.js";
import { flatten, type Scope } from "../shared/scope.js";

const LONGEST_NAME = 128;

/** Which commands are served. */
export interface Selection {
  readonly commands?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
}

/** The key under which the plugin shows its selection to `cmdrule check`. */
export const SERVED = Symbol.for("cmdrule.served");

/** The commands to serve, by the names of their tools. With `onClash`, an extension's command gives way to another. */
export function toolsOf(
  program: ProgramDescription,
  { commands: listed, exclude: excluded = [] }: Selection,
  onClash?: (provided: Scope, tool: string) => void,
): Map<string, Scope> {
  const own = flatten(program).filter(({ command }) => command.kind === "command" && command.origin === "user");
  const nameOf = ({ command }: Scope): string => command.path.join(" ") || program.name;
  const spaced = (name: string): string => name.replaceAll(program.separator ?? " ", " ");
  const find = (name: string): Scope => {
    const placed = own.find((one) => nameOf(one) === spaced(name));
    if (placed) return placed;
    throw new DefinitionError(
      `mcp({ commands }) lists "${name}", which is not a command that runs; correct or remove it`,
    );
  };

  const isWithin = (placed: Scope, name: string): boolean => `${nameOf(placed)} `.startsWith(`${spaced(name)} `);
  const stray = excluded.find((name) => !own.some((placed) => isWithin(placed, name)));
  if (stray !== undefined)
    throw new DefinitionError(`mcp({ exclude }) lists "${stray}", which is not a command; correct or remove it`);

  const tools = new Map<string, Scope>();
  for (const placed of new Set(listed?.map(find) ?? own.filter(({ hidden }) => !hidden))) {
    if (excluded.some((name) => isWithin(placed, name))) continue;
    const tool = nameOf(placed)
      .replace(/[^\w.-]/gu, "_")
      .slice(0, LONGEST_NAME);
    const rival = tools.get(tool);
    const provided = rival && [placed, rival].find(({ command }) => command.provider);
    if (provided && onClash) {
      onClash(provided, tool);
      if (provided === placed) continue;
    } else if (rival) {
      throw new DefinitionError(
        `"${nameOf(rival)}" and "${nameOf(placed)}" would both be the MCP tool ${tool}; rename one, or list only one in mcp({ commands })`,
      );
    }
    tools.set(tool, placed);
  }
  return tools;
}

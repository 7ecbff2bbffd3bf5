// The child's side of an MCP call. No other process loads this folder.
import { parametersOf } from "../commands/node.js";
import type { Program } from "../commands/program.js";
import { dispatch } from "../dispatch/dispatch.js";
import { builtin } from "../host/builtin.js";
import type { Invocation } from "../routing/invocation.js";
import { CallHost } from "./call-host.js";
import type { CallRequest } from "./protocol.js";

/** Runs the call that this process was started for, and gives its exit code. */
export async function answerCall(program: Program, argv: readonly string[], request: string): Promise<number> {
  const { standIn, emptied } = JSON.parse(request) as CallRequest;
  const readWords = (): string[] => JSON.parse(builtin("node:fs").readFileSync(0, "utf8")) as string[];
  const words = argv.flatMap((word) => (word === standIn ? readWords() : word));
  const host = new CallHost(program.name);
  return (await dispatch(program, host, words, (invocation, values) => empty(emptied, invocation, values))).exitCode;
}

/** Gives lists the empty value, so that no lower source fills them. */
function empty(names: readonly string[], { table, node }: Invocation, values: unknown[]): void {
  for (const name of names) {
    const flag = table.lookup(name);
    const index = parametersOf(node).findIndex((parameter) => `<${parameter.name}>` === name);
    flag?.turnOff(flag.type.traits?.isKeyed ? {} : [], "argv");
    if (index >= 0) values[index] = [];
  }
}

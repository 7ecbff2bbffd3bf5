// The child's side of an MCP call. No other process loads this folder.
import { parametersOf } from "../commands/node.js";
import type { Program } from "../commands/program.js";
import { dispatch } from "../dispatch/dispatch.js";
import { UsageError } from "../errors.js";
import { builtin } from "../host/builtin.js";
import type { Invocation } from "../routing/invocation.js";
import { CallHost } from "./call-host.js";
import type { CallRequest } from "./protocol.js";

/** Runs the call that this process was started for, and gives its exit code. */
export async function answerCall(program: Program, argv: readonly string[], request: string): Promise<number> {
  const { standIn, emptied, pinned = [], hasPipes } = JSON.parse(request) as CallRequest;
  const input = hasPipes || argv.includes(standIn) ? builtin("node:fs").readFileSync(0, "utf8") : "";
  const [longLine = "", pipes = "{}"] = input.split("\n");
  const words = argv.flatMap((word) => (word === standIn ? (JSON.parse(longLine) as string[]) : word));
  const host = new CallHost(program.name);
  for (const [path, text] of Object.entries(JSON.parse(pipes) as Record<string, string>))
    host.pipes.set(path, Buffer.from(text, "base64"));
  const { exitCode } = await dispatch(program, host, words, (invocation, values) => {
    empty(emptied, invocation, values);
    // The last hook sees what all the sources have given.
    if (pinned.length) invocation.hooks.push({ supply: () => checkPinned(pinned, invocation) });
  });
  return exitCode;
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

function checkPinned(names: readonly string[], { table }: Invocation): void {
  const cancelled = names.map((name) => table.lookup(name)).find((flag) => flag?.source === "default");
  if (cancelled)
    throw new UsageError(`this call would cancel ${cancelled.label}, which the server has set`, { code: "conflict" });
}

import { fullNameOf, pathOf } from "../../commands/node.js";
import type { Program } from "../../commands/program.js";
import { ProcessHost } from "../../host/process-host.js";
import { Invocation } from "../../routing/invocation.js";
import { parseLine } from "../../routing/parse-line.js";
import { quote } from "../../text/escape.js";
import type { Advice } from "./finding.js";

/** Warns of each alias after which a flag of its command would be read as an argument. */
export async function checkAliases(program: Program): Promise<Advice[]> {
  const advice: Advice[] = [];
  for (const node of program.aliases) {
    const invocation = new Invocation(program, new ProcessHost());
    const { flagsEnded, argv, command } = await parseLine(invocation, pathOf(node)).finally(() => invocation.finish());
    const flag = invocation.table.flags.findLast(({ origin }) => origin === "user");
    if (!flag || !flagsEnded || command.options.raw || argv.at(-1) === "--") continue;
    const name = fullNameOf(node);
    const fault = `the target of the alias ${quote(name)} ends the flags, so ${quote(`${name} ${flag.label}`)} passes ${flag.label} on as an argument`;
    advice.push({ path: pathOf(node), message: `${fault}; make it a command that calls runCommand` });
  }
  return advice;
}

import { signatureOf } from "../../commands/program.js";
import { UsageError } from "../../errors.js";
import { unknownFlag } from "../../flags/mistakes.js";
import type { Invocation } from "../../routing/invocation.js";
import { surplusArgument, unknownCommand } from "../../routing/mistakes.js";
import { isLost, subjectAfterHelp } from "../../routing/request.js";
import { route } from "../../routing/route.js";
import { quote } from "../../text/escape.js";
import { splitPartialLine } from "../../text/line.js";

// Quoted text and escapes, which are kept whole, and then what ends a simple command.
const TOKEN = /'[^']*'|"(?:\\.|[^"\\])*"|\\.|((?<=\s)#|(?<=\s)\d+[<>]|\$\(|[|&;<>()`])/gs;

/** The examples that the program would refuse, whatever their values. Nothing is converted. */
export async function lintExamples(examples: readonly string[], invocation: Invocation): Promise<string[]> {
  const findings: string[] = [];
  for (const line of examples.flatMap((example) => example.split(/(?<!\\)\n/))) {
    const [name, ...argv] = wordsOfCommand(line);
    const fault = name === invocation.program.name ? await faultOf(argv, invocation.fresh()) : undefined;
    if (fault)
      findings.push(
        `the example ${quote(line.trim())} fails: ${fault.message.replace(/(?<!\?)$/, ";")} correct or remove it`,
      );
  }
  return findings;
}

function wordsOfCommand(line: string): string[] {
  const end = [...line.matchAll(TOKEN)].find((match) => match[1])?.index;
  const { words, last } = splitPartialLine(line.slice(0, end));
  return last === undefined ? words : [...words, last];
}

async function faultOf(argv: string[], invocation: Invocation): Promise<UsageError | undefined> {
  try {
    const routed = await route(invocation, argv);
    const { line, known, named } = routed;
    const { node, program } = invocation;
    const stray = line.uses.find((use) => typeof use === "string");
    if (stray !== undefined && stray !== "-help") return unknownFlag(stray, known);
    if (subjectAfterHelp(routed, node)) return undefined;
    return isLost(routed, node)
      ? unknownCommand(line.args[0]!, node.children ? node : named)
      : surplusArgument(signatureOf(node, program.options), line);
  } catch (error) {
    return error instanceof UsageError ? error : undefined;
  }
}

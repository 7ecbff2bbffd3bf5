import { UsageError } from "../../errors.js";
import type { Invocation } from "../../routing/invocation.js";
import { parseLine } from "../../routing/parse-line.js";
import { subjectAfterHelp } from "../../routing/request.js";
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
    const line = await parseLine(invocation, argv);
    // An example may stand for many values, so only its names and the number of its arguments are judged.
    const problem = line.problems.find(({ kind }) =>
      ["failure", "unknown-flag", "unknown-command", "extra-argument"].includes(kind),
    );
    if (problem && !argv.includes("-help")) throw problem.error();
    await subjectAfterHelp(line);
    return undefined;
  } catch (error) {
    return error instanceof UsageError ? error : undefined;
  }
}

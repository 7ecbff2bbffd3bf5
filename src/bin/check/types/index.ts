// The check of types that the run time cannot see.
import { nodesFrom } from "../../../commands/node.js";
import type { Program } from "../../../commands/program.js";
import type { Finding } from "../finding.js";
import { ClassIndex } from "./class-index.js";
import { checkConstructor, checkRun } from "./commands.js";
import { checkFields } from "./fields.js";

/** The annotations that a command line would make false. One that several commands share is reported once. */
export function checkTypes(program: Program, classes: ClassIndex): Finding[] {
  const commands = nodesFrom(program.root).filter(({ origin }) => origin === "user");
  const findings = [
    ...commands.flatMap((node) => [...checkRun(node, classes), ...checkConstructor(node, program, classes)]),
    ...classes.sources.flatMap(checkFields),
  ];
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()];
}

import { relative } from "node:path";
import { culpritOf, type CommandNode } from "../../commands/node.js";
import type { Program } from "../../commands/program.js";
import { messageOf } from "../../errors.js";
import { ProcessHost } from "../../host/process-host.js";
import { Command, emit, Flag, Rest, types, type CommandClass } from "../../index.js";
import { faultsOf } from "../../inspect/check.js";
import { describeProgram } from "../../inspect/describe.js";
import { Invocation } from "../../routing/invocation.js";
import { printable } from "../../text/escape.js";
import { checkTools } from "./agents.js";
import { checkAliases } from "./aliases.js";
import { searchForClass, withApplication, type LoadedApplication } from "./application.js";
import { documentsAt, excluding, type DocumentFile } from "./calls/documents.js";
import { checkCalls } from "./calls/index.js";
import type { Advice, Finding, Place } from "./finding.js";
import { checkTypes } from "./types/index.js";

/** What `cmdrule check -json` prints. */
interface Report {
  /** How many calls of the program were read. */
  readonly calls: number;
  /** How many files were searched for them. */
  readonly files: number;
  readonly findings: readonly Finding[];
  /** What could not be checked, as phrases. It is left out if all could be. */
  readonly unchecked: readonly string[] | undefined;
}

/** `cmdrule check`: finds the mistakes that neither the compiler nor a test sees. */
export default class CheckCommand extends Command {
  static description = `Check the program's declarations, its types, and its command lines in the files named.

    The program may be on cmdrule, commander or oclif. No command of it runs. The check exits 1 if it finds a mistake.`;
  static examples = ["cmdrule check README.md docs .github", "cmdrule check -app cli.js package.json"];

  @Flag("The program's module, or its oclif manifest.", { placeholder: "file" }) app = "src/app.ts";
  @Flag("Another name that the program is called by.") name: string[] = [];
  @Flag("Leave out the files that fit.", { placeholder: "glob" }) exclude: string[] = [];
  @Flag("Print { calls, files, findings, unchecked }.") json = false;

  async run(
    @Rest(types.path, "Markdown, a shell script, a package.json, a workflow, or a folder of them.") paths: string[],
  ): Promise<boolean> {
    const { cwd } = this.context;
    const isExcluded = excluding(this.exclude, cwd);
    const documents = documentsAt(paths, isExcluded);
    const { calls, files, findings, unchecked } = await withApplication(
      { module: this.app, cwd, names: this.name },
      (application) =>
        inspect(
          application,
          paths.filter((path) => !isExcluded(path)),
          documents,
        ),
    );
    const shown = findings.map(({ file, line, severity, message }) => ({
      file: relative(cwd, file) || ".",
      line,
      severity,
      message,
    }));
    await emit(this.context, { calls, files, findings: shown, unchecked }, this.json ? JSON.stringify : asLines);
    return !findings.some(({ severity }) => severity === "error");
  }
}

async function inspect(
  application: LoadedApplication,
  paths: readonly string[],
  documents: readonly DocumentFile[],
): Promise<Report> {
  // The declarations of a translated program are ours, and none of its author's concern.
  const declarations = application.foreign ? [] : await checkDeclarations(application);
  const { calls, skippedSteps, findings } = await checkCalls(application, paths, documents);
  const steps = skippedSteps
    ? [`${count(skippedSteps, "step")} of workflows, passed over for PowerShell or another shell`]
    : [];
  const unchecked = [...(application.foreign?.unchecked ?? []), ...steps];
  return {
    calls,
    files: documents.length,
    findings: [...declarations, ...findings],
    unchecked: unchecked.length ? unchecked : undefined,
  };
}

async function checkDeclarations(application: LoadedApplication): Promise<Finding[]> {
  const { program } = application;
  const faults = await faultsOf(new Invocation(program, new ProcessHost()), { strict: true });
  return [
    ...faults.map((fault): Finding => {
      const { node, Class } = culpritOf(fault) ?? {};
      return { ...placeOfCommand(node, Class, application), severity: "error", message: messageOf(fault) };
    }),
    ...(await adviceFor(program)).map(({ path, message }): Finding => {
      const node = path.reduce<CommandNode | undefined>((parent, word) => parent?.children?.get(word), program.root);
      return { ...placeOfCommand(node, node?.Class, application), severity: "warning", message };
    }),
    ...checkTypes(program, application.classes),
  ];
}

/** A program that cannot be described has faults, and those come first. */
async function adviceFor(program: Program): Promise<Advice[]> {
  try {
    const description = await describeProgram(new Invocation(program, new ProcessHost()), { enters: () => true });
    return [...checkTools(program, description), ...(await checkAliases(program))];
  } catch {
    return [];
  }
}

/** A command stands at its class, and anything else at the application's module. */
function placeOfCommand(
  node: CommandNode | undefined,
  Class: CommandClass | undefined,
  { file, classes }: LoadedApplication,
): Place {
  const source = Class && classes.sourceOf(Class);
  return source ? source.placeOf(source.node) : searchForClass(node?.deferred?.file ?? file, Class?.name);
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

function asLines({ calls, files, findings, unchecked }: Report): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const lines = findings.map(({ file, line, severity, message }) =>
    printable(`${file}:${line}: ${severity === "warning" ? "warning: " : ""}${message}`, Infinity),
  );
  if (unchecked) lines.push(printable(`Not checked: ${unchecked.join("; ")}.`, Infinity));
  const read = files ? `Read ${count(calls, "call")} in ${count(files, "file")}. ` : "";
  return [...lines, `${read}Found ${count(errors, "error")} and ${count(findings.length - errors, "warning")}.`].join(
    "\n",
  );
}

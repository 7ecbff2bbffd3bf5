// The check of command lines in docs and scripts.
import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { messageOf } from "../../../errors.js";
import { decode } from "../../../text/decode.js";
import { before } from "../../../text/words.js";
import type { LoadedApplication } from "../application.js";
import type { Finding } from "../finding.js";
import type { Identity } from "../identity.js";
import type { DocumentFile } from "./documents.js";
import { verdictsOn } from "./leniency.js";
import { snippetsOfMarkdown } from "./markdown.js";
import { snippetsOfPackage, snippetsOfWorkflow } from "./scripts.js";
import { callsIn, type Reading } from "./shell.js";
import type { Snippet } from "./snippet.js";

const LOOKS_LIKE_HELP = "it looks like help that was pasted into a shell block; mark the block as text";

/** Reads each call of the program in some files with the program's own parser. `paths` are the names that were given. */
export async function checkCalls(
  { program, foreign, identity }: Pick<LoadedApplication, "program" | "foreign" | "identity">,
  paths: readonly string[],
  documents: readonly DocumentFile[],
): Promise<{ calls: number; skippedSteps: number; findings: Finding[] }> {
  let skippedSteps = 0;
  const findings: Finding[] = [];
  const holders: string[] = [];
  let calls = 0;
  for (const document of documents) {
    const { file } = document;
    const { found, unread, steps } = callsInDocument(document, identity);
    const own: Finding[] = unread.map(({ line, reason }) => ({
      file,
      line,
      severity: "warning",
      message: `this text was not checked: ${reason}`,
    }));
    for (const call of found)
      for (const { severity, message } of await verdictsOn(call, program, foreign))
        own.push({ file, line: call.line, severity, message });
    for (const finding of own.sort((a, b) => a.line - b.line)) findings.push(finding);
    calls += found.length;
    skippedSteps += steps;
    if (found.length || steps || unread.some(({ reason }) => reason === LOOKS_LIKE_HELP)) holders.push(file);
  }
  const barren = paths.filter((path) => !holders.some((file) => file === path || file.startsWith(join(path, sep))));
  const message = `there is no call of ${program.name} here; name the files that call it`;
  return {
    calls,
    skippedSteps,
    findings: [
      ...findings,
      ...barren.map((file): Finding => ({ file, line: 1, severity: holders.length ? "warning" : "error", message })),
    ],
  };
}

/** `steps` counts the steps of a workflow that are in another language. */
function callsInDocument({ file, kind }: DocumentFile, identity: Identity): Reading & { steps: number } {
  const reading: Reading & { steps: number } = { found: [], unread: [], steps: 0 };
  const mentions = (text: string): boolean =>
    [...identity.names, identity.packageName].some((name) => name && text.includes(name));
  try {
    const text = decode(readFileSync(file));
    const spared = sparedLines(text);
    for (const snippet of mentions(text) ? snippetsIn(text, kind, identity.names) : []) {
      if (snippet.openings.some((line) => spared.has(line))) continue;
      if (snippet.foreign === "step") reading.steps++;
      if (snippet.foreign === "step" || !mentions(snippet.text)) continue;
      const { found, unread } = snippet.foreign
        ? { found: [], unread: [{ line: snippet.line, reason: LOOKS_LIKE_HELP }] }
        : callsIn(snippet, identity);
      for (const call of found) if (!spared.has(call.line) && !spared.has(call.statementLine)) reading.found.push(call);
      for (const one of unread) if (!spared.has(one.line)) reading.unread.push(one);
    }
  } catch (error) {
    reading.unread.push({ line: 1, reason: before(messageOf(error), "\n") });
  }
  return reading;
}

/** A comment `cmdrule-ignore` spares the line that it ends. Alone on its line, it spares the next that has text. */
function sparedLines(text: string): Set<number> {
  const spared = new Set<number>();
  let isPending = false;
  for (const [index, line] of text.split("\n").entries()) {
    const at = line.search(/(#|<!--|\{\/\*)\s*cmdrule-ignore\b/);
    const hasText = /[^\s>$]/.test(at < 0 ? line : line.slice(0, at) + (/-->(.*)/.exec(line.slice(at))?.[1] ?? ""));
    if (hasText && (isPending || at >= 0)) spared.add(index + 1);
    isPending = !hasText && (isPending || at >= 0);
  }
  return spared;
}

function snippetsIn(text: string, kind: DocumentFile["kind"], names: readonly string[]): Snippet[] {
  if (kind === "markdown") return snippetsOfMarkdown(text, names);
  if (kind === "package") return snippetsOfPackage(text);
  return kind === "workflow" ? snippetsOfWorkflow(text) : [{ text, line: 1, openings: [] }];
}

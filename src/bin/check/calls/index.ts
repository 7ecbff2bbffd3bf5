// The check of command lines in docs and scripts.
import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import type { Program } from "../../../commands/program.js";
import { messageOf } from "../../../errors.js";
import { decode } from "../../../text/decode.js";
import { before } from "../../../text/words.js";
import type { Finding } from "../finding.js";
import type { DocumentFile } from "./documents.js";
import { judge } from "./judge.js";
import { snippetsOfMarkdown } from "./markdown.js";
import { snippetsOfPackage, snippetsOfWorkflow } from "./scripts.js";
import { callsIn, type Reading } from "./shell.js";
import type { Snippet } from "./snippet.js";

/** Reads each call of the program in some files with the program's own parser. `paths` are the names that were given. */
export async function checkCalls(
  program: Program,
  paths: readonly string[],
  documents: readonly DocumentFile[],
): Promise<{ calls: number; findings: Finding[] }> {
  const findings: Finding[] = [];
  const holders: string[] = [];
  let calls = 0;
  for (const document of documents) {
    const { file } = document;
    const { found, unread } = callsInDocument(document, program.name);
    const own: Finding[] = unread.map(({ line, reason }) => ({
      file,
      line,
      severity: "warning",
      message: `this text was not checked: ${reason}`,
    }));
    for (const call of found)
      for (const verdict of await judge(call, program)) own.push({ file, line: call.line, ...verdict });
    for (const finding of own.sort((a, b) => a.line - b.line)) findings.push(finding);
    calls += found.length;
    if (found.length) holders.push(file);
  }
  const barren = paths.filter((path) => !holders.some((file) => file === path || file.startsWith(join(path, sep))));
  const message = `there is no call of ${program.name} here; name the files that call it`;
  return {
    calls,
    findings: [
      ...findings,
      ...barren.map((file): Finding => ({ file, line: 1, severity: calls ? "warning" : "error", message })),
    ],
  };
}

function callsInDocument({ file, kind }: DocumentFile, name: string): Reading {
  const reading: Reading = { found: [], unread: [] };
  try {
    const text = decode(readFileSync(file));
    const spared = sparedLines(text);
    for (const snippet of text.includes(name) ? snippetsIn(text, kind, name) : []) {
      if (snippet.openings.some((line) => spared.has(line)) || !snippet.text.includes(name)) continue;
      const { found, unread } = callsIn(snippet, name);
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

function snippetsIn(text: string, kind: DocumentFile["kind"], name: string): Snippet[] {
  if (kind === "markdown") return snippetsOfMarkdown(text, name);
  if (kind === "package") return snippetsOfPackage(text);
  return kind === "workflow" ? snippetsOfWorkflow(text) : [{ text, line: 1, openings: [] }];
}

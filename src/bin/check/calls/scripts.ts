// The shell inside a package.json and inside a GitHub workflow.
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { isMap, isPair, isScalar, parseDocument, visit, type YAMLMap } from "yaml";
import { lineFinder, type Snippet } from "./snippet.js";

/** The `scripts` of a package.json. */
export function snippetsOfPackage(text: string): Snippet[] {
  JSON.parse(text);
  const lineAt = lineFinder(text);
  const root = parseTree(text);
  const scripts = (root && findNodeAtLocation(root, ["scripts"]))?.children ?? [];
  return scripts.flatMap(({ children: [, script] = [] }) =>
    script?.type === "string"
      ? { text: script.value as string, line: lineAt(script.offset), openings: [], isOpenEnded: true }
      : [],
  );
}

/** The `run` of each step of a workflow, unless its shell is not of the POSIX kind. */
export function snippetsOfWorkflow(text: string): Snippet[] {
  const document = parseDocument(text);
  if (document.errors[0]) throw document.errors[0];
  const lineAt = lineFinder(text);
  const snippets: Snippet[] = [];
  visit(document, {
    Map(_key, step, path) {
      const list = path.at(-2);
      const run = step.get("run", true);
      if (!isPair(list) || String(list.key) !== "steps" || !isScalar(run) || typeof run.value !== "string") return;
      if (!/^(ba|z)?sh\b/.test(shellOf(step, path.filter(isMap)))) return;
      const line = lineAt(run.range?.[0] ?? 0);
      const isBlock = run.type === "BLOCK_LITERAL" || run.type === "BLOCK_FOLDED";
      snippets.push({ text: run.value, line: line + Number(isBlock), openings: [lineAt(step.range?.[0] ?? 0), line] });
    },
  });
  return snippets;
}

function shellOf(step: YAMLMap, above: readonly YAMLMap[]): string {
  const defaults = above.map((map) => map.getIn(["defaults", "run", "shell"])).reverse();
  return [step.get("shell"), ...defaults].find((shell) => typeof shell === "string") ?? "bash";
}

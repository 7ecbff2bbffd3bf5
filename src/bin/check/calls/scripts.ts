// The shell inside a package.json and inside a GitHub workflow.
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { isMap, isPair, isScalar, parseDocument, visit, type YAMLMap } from "yaml";
import { lineFinder, type Snippet } from "./snippet.js";

/** As in `bash`, `/usr/bin/bash -e {0}` and `/usr/bin/env bash {0}`. */
const POSIX_SHELL = /^(\S*\benv +)?(\S*[\\/])?(ba|z|da)?sh\b/;

/** The part of a workflow's job that says where it runs. */
interface Job {
  readonly "runs-on": unknown;
  readonly strategy?: { readonly matrix?: unknown };
}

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

/** The `run` of each step of a workflow. One whose shell is not of the POSIX kind is marked. */
export function snippetsOfWorkflow(text: string): Snippet[] {
  const document = parseDocument(text);
  if (document.errors[0]) throw document.errors[0];
  const lineAt = lineFinder(text);
  const snippets: Snippet[] = [];
  visit(document, {
    Map(_key, step, path) {
      const list = path.at(-2);
      const run = step.get("run", true);
      const isStep = isPair(list) && ["steps", "parallel"].includes(String(list.key));
      if (!isStep || !isScalar(run) || typeof run.value !== "string") return;
      const foreign = POSIX_SHELL.test(shellOf(step, path.filter(isMap))) ? undefined : "step";
      const line = lineAt(run.range?.[0] ?? 0);
      const isBlock = run.type === "BLOCK_LITERAL" || run.type === "BLOCK_FOLDED";
      snippets.push({
        text: run.value,
        line: line + Number(isBlock),
        openings: [lineAt(step.range?.[0] ?? 0), line],
        foreign,
      });
    },
  });
  return snippets;
}

function shellOf(step: YAMLMap, above: readonly YAMLMap[]): string {
  const defaults = above.map((map) => map.getIn(["defaults", "run", "shell"])).reverse();
  const shell = [step.get("shell"), ...defaults].find((one) => typeof one === "string");
  return shell ?? (isOnWindows(step, above) ? "pwsh" : "bash");
}

/** Whether a step runs only on Windows. One that also runs elsewhere must be valid bash. */
function isOnWindows(step: YAMLMap, above: readonly YAMLMap[]): boolean {
  const condition = step.get("if");
  if (typeof condition === "string" && /^[^|!]*(runner|matrix)\.\w+ *== *'windows[^|]*$/i.test(condition)) return true;
  const job = above.findLast((map) => map.has("runs-on"))?.toJSON() as Job | undefined;
  const runner = JSON.stringify(job?.["runs-on"]) ?? "";
  const key = /matrix\.([\w-]+)/.exec(runner)?.[1] ?? "";
  const { include, [key]: listed } = Object(job?.strategy?.matrix) as Record<string, unknown>;
  const included = Array.isArray(include)
    ? include.map((entry) => (Object(entry) as Record<string, unknown>)[key])
    : [];
  const runners = key ? [listed, ...included].flat().filter(Boolean) : [runner];
  return runners.length > 0 && runners.every((one) => /windows/i.test(JSON.stringify(one)));
}

// Findings in the project's own modules that fail no build.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import type { ESTree } from "rolldown/utils";
import { lineAt } from "../../../text/decode.js";
import { isCompiled, type Bundle } from "../../project/bundle.js";
import { isDependency } from "../../project/packages.js";
import { ParsedModule } from "../../project/parsed-module.js";
import type { Project } from "../../project/project.js";
import type { Tools } from "../../project/tools.js";

/** Gives the note for one node of a module, if it has one. */
export type NoteFinder = (node: ESTree.Node, module: ParsedModule) => string | undefined;

/** The notes on the project's modules that went into a bundle, each with its file and line. */
export function notesOn(chunks: Bundle, find: NoteFinder, { root }: Project, tools: Tools): string[] {
  const files = new Set(chunks.flatMap((file) => (file.type === "chunk" ? file.moduleIds : [])));
  return [...files]
    .filter((file) => isCompiled(file) && !isDependency(file))
    .flatMap((file) => {
      const source = readFileSync(file, "utf8");
      const module = new ParsedModule(tools.parse(source, file));
      return module.nodes.flatMap((node) => {
        const note = find(node, module);
        return note && !isIgnored(source, node.start)
          ? `${relative(root, file)}:${lineAt(source, node.start)}: ${note}`
          : [];
      });
    });
}

/** Whether the comment `cmdrule-ignore` ends the line at an offset, or stands alone on the line before. */
export function isIgnored(source: string, offset: number): boolean {
  const lines = source.slice(0, (source + "\n").indexOf("\n", offset)).split("\n");
  return (
    /\/[/*]\s*cmdrule-ignore\b/.test(lines.at(-1) ?? "") || /^\s*\/[/*]\s*cmdrule-ignore\b/.test(lines.at(-2) ?? "")
  );
}

/** Finds a field with a standard decorator that is not cmdrule's, if this swc compiles those by an older draft. */
export function decoratorNotes({ hasTodaysDecorators }: Tools): NoteFinder {
  return (node, module) => {
    const member = node.type === "Decorator" ? module.parentOf(node)?.type : undefined;
    if (node.type !== "Decorator" || (member !== "PropertyDefinition" && member !== "AccessorProperty"))
      return undefined;
    const name = node.expression.type === "CallExpression" ? module.nameOf(node.expression.callee) : undefined;
    if (name === "Flag" || name === "Embed" || hasTodaysDecorators()) return undefined;
    return "this swc runs a field's decorators in another order than tsc, and their addInitializer too early; upgrade it with: npm install -D @swc/core@latest";
  };
}

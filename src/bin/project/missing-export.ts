// The bundler places a missing export in the compiled code, and does not know that the name may be a type's.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { messageOf } from "../../errors.js";
import { lineAt } from "../../text/decode.js";
import { withoutColor } from "../../text/escape.js";
import { isDependency } from "./packages.js";
import { ParsedModule } from "./parsed-module.js";
import type { Project } from "./project.js";
import type { Tools } from "./tools.js";

/** The message for such an error in a TypeScript module of the project, with its true line and the cure. */
export function missingExport(error: unknown, { root }: Project, tools: Tools): string | undefined {
  const { code, id: file } = Object(error) as { code?: string; id?: string };
  const [, name, exporter] = /"(.+)" is not exported by "(.+)"/.exec(withoutColor(messageOf(error))) ?? [];
  if (code !== "MISSING_EXPORT" || !name || !file || isDependency(file) || !/\.([cm]?ts|tsx)$/.test(file))
    return undefined;
  const source = readFileSync(file, "utf8");
  const module = new ParsedModule(tools.parse(source, file));
  const specifier = module.nodes.find((node) => {
    if (node.type === "ImportDefaultSpecifier") return name === "default";
    if (node.type === "ImportSpecifier") return module.nameOf(node.local) === name;
    return node.type === "ExportSpecifier" && node.local.type === "Identifier" && node.local.name === name;
  });
  if (!specifier) return undefined;
  const keyword = specifier.type === "ExportSpecifier" ? "export" : "import";
  return (
    `${relative(root, file)}:${lineAt(source, specifier.start)}: ${exporter} exports no value "${name}". ` +
    `If that is a type, write "${keyword} type"; with isolatedModules in tsconfig.json, tsc finds each such line`
  );
}

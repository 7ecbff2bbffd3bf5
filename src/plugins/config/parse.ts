import { UsageError } from "../../index.js";
import type { Document } from "./document.js";

const SCRIPT = /\.([cm]?[jt]sx?|sh|bash|zsh|fish|py|rb|pl|php|lua|ps1|bat|cmd)$/i;

/** Parses a text in the format that its name ends in, or else that its start shows. Only that parser is loaded. */
export async function parseText(file: string, text: string): Promise<Document> {
  const extension = /\.(jsonc?|toml|ya?ml)$/i.exec(file)?.[1]?.toLowerCase();
  if (!extension && SCRIPT.test(file))
    throw new UsageError("a script is never run; its name must end in .json, .jsonc, .toml, .yaml or .yml");
  const format = extension ?? formatOf(text);
  if (format === "toml") return (await import("./toml.js")).parseToml(text);
  if (format.startsWith("y")) return (await import("./yaml.js")).parseYaml(text);
  return (await import("./json.js")).parseJson(text);
}

function formatOf(text: string): string {
  if (/^\s*(\{|\/[/*])/.test(text)) return "json";
  const first = /^[ \t]*([^\s#].*)/m.exec(text)?.[1] ?? "";
  return /^(\[|[\w. \t-]+=)/.test(first.replace(/"[^"]*"|'[^']*'/g, "key")) ? "toml" : "yaml";
}

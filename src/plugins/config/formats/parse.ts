import { UsageError } from "../../../index.js";
import type { ConfigOptions, Loader } from "../options.js";
import type { Document } from "./document.js";

/** The extensions that name a format, in the order that they are tried. */
export const EXTENSIONS = ["json", "jsonc", "toml", "yaml", "yml"];

/** Parses a text in its format. Only that parser is loaded. */
export async function parseText(file: string, text: string): Promise<Document> {
  if (isScript(file))
    throw new UsageError("a script is never run; its name must end in .json, .jsonc, .toml, .yaml or .yml");
  const format = formatOf(file, text);
  if (format === "toml") return (await import("./toml.js")).parseToml(text);
  if (format === "yaml") return (await import("./yaml.js")).parseYaml(text);
  return (await import("./json.js")).parseJson(text);
}

/** Whether a file's name says that it is code. */
export function isScript(file: string): boolean {
  return /\.([cm]?[jt]sx?|sh|bash|zsh|fish|py|rb|pl|php|lua|ps1|bat|cmd)$/i.test(file);
}

/** The format that a file's name ends in, or else that its start shows. */
export function formatOf(file: string, text: string): "json" | "toml" | "yaml" {
  if (/\.jsonc?$/i.test(file)) return "json";
  if (/\.toml$/i.test(file)) return "toml";
  if (/\.ya?ml$/i.test(file)) return "yaml";
  if (/^\s*(\{|\/[/*])/.test(text)) return "json";
  const first = /^[ \t]*([^\s#].*)/m.exec(text)?.[1] ?? "";
  return /^(\[|[\w. \t-]+=)/.test(first.replace(/"[^"]*"|'[^']*'/g, "key")) ? "toml" : "yaml";
}

/** The program's own reader for a file, by the longest extension that fits. */
export function loaderOf(path: string, { loaders = {} }: ConfigOptions): Loader | undefined {
  const fitting = Object.keys(loaders).filter((extension) => path.endsWith(extension));
  return loaders[fitting.sort((one, other) => other.length - one.length)[0] ?? ""];
}

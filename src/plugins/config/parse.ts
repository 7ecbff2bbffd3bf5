// From a file's name to its text, and from that to a document.
import { builtin } from "../../host/builtin.js";
import { UsageError, type Context } from "../../index.js";
import { LARGEST, overLimit, type Document } from "./document.js";
import { causeOf } from "./find.js";

const CHUNK = 16 * 1024;
const SCRIPT = /\.([cm]?[jt]sx?|sh|bash|zsh|fish|py|rb|pl|php|lua|ps1|bat|cmd)$/i;

/** A file's bytes, and the folder that its relative paths start from; a pipe or a device has none. */
export async function readBytes(
  file: string,
  context: Context,
  most = LARGEST,
): Promise<{ bytes: Buffer; folder?: string }> {
  const read = file === "-" ? { bytes: await readStream(context.stdin, most) } : readFile(file, most);
  if (read.bytes.length > most) throw overLimit(`it is larger than ${most / 2 ** 20} MB`);
  return read;
}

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

/** Stops at the limit, whatever size the file claims to have: it may be a device or a pipe. */
function readFile(file: string, most: number): { bytes: Buffer; folder?: string } {
  const fs = builtin("node:fs");
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, "r");
    const chunks: Buffer[] = [];
    for (let size = 0, read = 1; read && size <= most; size += read) {
      const chunk = Buffer.allocUnsafe(CHUNK);
      read = fs.readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, read));
    }
    const hasFolder = fs.fstatSync(descriptor).isFile() && !file.startsWith("/dev/fd/") && file !== "/dev/stdin";
    return { bytes: Buffer.concat(chunks), folder: hasFolder ? builtin("node:path").dirname(file) : undefined };
  } catch (cause) {
    throw new UsageError(causeOf(cause), { cause });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

async function readStream(stream: AsyncIterable<string | Uint8Array>, most: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(Buffer.from(chunk));
    size += chunk.length;
    if (size > most) break;
  }
  return Buffer.concat(chunks);
}

import { builtin } from "../../host/builtin.js";
import { UsageError } from "../../index.js";
import { LARGEST, overLimit, type Value } from "./document.js";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission to read it is denied",
};

/** Reads a file in the format that its name ends in. Only that format's parser is loaded. */
export async function readDocument(file: string): Promise<Value> {
  const bytes = readBytes(file);
  const extension = /\.(jsonc?|toml|ya?ml)$/i.exec(file)?.[1]!.toLowerCase();
  if (!extension) throw new UsageError("its name must end in .json, .jsonc, .toml, .yaml or .yml");
  const text = decode(bytes).replace(/\r\n?/g, "\n");
  if (extension === "toml") return (await import("./toml.js")).parseToml(text);
  if (extension.startsWith("y")) return (await import("./yaml.js")).parseYaml(text);
  return (await import("./json.js")).parseJson(text);
}

/** Stops at the limit, whatever size the file claims to have: it may be a device or a pipe. */
function readBytes(file: string): Buffer {
  const fs = builtin("node:fs");
  const buffer = Buffer.allocUnsafe(LARGEST + 1);
  let size = 0;
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, "r");
    for (let read = 1; read && size <= LARGEST; size += read)
      read = fs.readSync(descriptor, buffer, size, buffer.length - size, null);
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new UsageError(CAUSES[code] ?? message, { cause });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
  if (size > LARGEST) throw overLimit("it is larger than 4 MB");
  return buffer.subarray(0, size);
}

function decode(bytes: Buffer): string {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text.replace(/^\ufeff+/, "");
  } catch {
    // Refused below, like text that decodes and still has zero bytes.
  }
  throw new UsageError("it is not text in UTF-8 or UTF-16; save it as UTF-8");
}

/** Without a byte-order mark, UTF-16 shows in the zero byte of its first character, which is ASCII. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0 || (first === 0xfe && second === 0xff)) return "utf-16be";
  return second === 0 || (first === 0xff && second === 0xfe) ? "utf-16le" : "utf-8";
}

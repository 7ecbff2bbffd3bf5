// Reads a file that a user named, or stdin, up to a limit.
import { messageOf, UsageError } from "../errors.js";
import { decode } from "../text/decode.js";
import { builtin } from "./builtin.js";
import type { InputStream } from "./host.js";

const CHUNK = 16 * 1024;
const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission to read it is denied",
  ERR_ACCESS_DENIED: "the permissions that Node was started with do not cover it",
  ELOOP: "its links form a loop",
};

/** The inputs that have been read to their end. */
const SPENT = new WeakSet<object>();

/** A file's bytes, and the folder that its relative paths start from; a pipe or a device has none. `-` is stdin. */
export async function readBytes(
  file: string,
  world: { readonly stdin: InputStream },
  most: number,
): Promise<{ bytes: Buffer; folder?: string }> {
  const read = file === "-" ? { bytes: await readStream(world.stdin, most) } : readFile(file, most);
  if (read.bytes.length > most) throw new UsageError(`it is larger than ${most / 2 ** 20} MB`, { code: "limit" });
  return read;
}

/** The text of a file, or of stdin. */
export async function readText(file: string, world: { readonly stdin: InputStream }, most: number): Promise<string> {
  return decode((await readBytes(file, world, most)).bytes);
}

/** Why the system refused a file, in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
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
    const stats = fs.fstatSync(descriptor, { bigint: true }); // guard.ts says why it is not a plain stat.
    const hasFolder = stats.isFile() && !file.startsWith("/dev/fd/") && file !== "/dev/stdin";
    return { bytes: Buffer.concat(chunks), folder: hasFolder ? builtin("node:path").dirname(file) : undefined };
  } catch (cause) {
    throw new UsageError(causeOf(cause), { cause });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

async function readStream(stream: AsyncIterable<string | Uint8Array>, most: number): Promise<Buffer> {
  if (SPENT.has(stream)) throw new UsageError("stdin has been read already; name a file for all but one");
  SPENT.add(stream);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(Buffer.from(chunk));
    size += chunk.length;
    if (size > most) break;
  }
  return Buffer.concat(chunks);
}

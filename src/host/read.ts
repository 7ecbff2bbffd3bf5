// Reads a file that a user named, or stdin, up to a limit.
import { messageOf, UsageError } from "../errors.js";
import { builtin } from "./builtin.js";
import type { Host } from "./host.js";
import type { Question } from "./typed-input.js";
import { withTerminal } from "./watchers.js";

/** Where stdin comes from. A dispatch also keeps what its pipes gave, since they give it only once. */
export type Reader = Pick<Host, "stdin"> & Partial<Pick<Host, "stderr" | "pipes" | "watchers">>;

/** The most bytes that are read of one input, unless its reader has a limit of its own. */
export const LARGEST_INPUT = 64 * 2 ** 20;

const CHUNK = 16 * 1024;
const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission to read it is denied",
  ERR_ACCESS_DENIED: "the permissions that Node was started with do not cover it",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "its name is too long",
};

/** The inputs that have been read to their end, and the dispatches that have had stdin. */
const SPENT = new WeakSet<object>();

/** A file's bytes, and the folder that its relative paths start from; a pipe or a device has none. `-` is stdin. */
export async function readBytes(
  file: string,
  reader: Reader,
  most: number,
  question: Question,
): Promise<{ bytes: Buffer; folder?: string }> {
  if (file === "-") spend(reader);
  const kept = reader.pipes?.get(file);
  const fresh = async (): Promise<{ bytes: Buffer; folder?: string }> =>
    file === "-" ? { bytes: await readStdin(reader, most, question) } : readFile(file, most);
  const read = kept ? { bytes: kept } : await fresh();
  if (read.bytes.length > most) throw new UsageError(`it is larger than ${sizeText(most)}`, { code: "limit" });
  if (!read.folder) reader.pipes?.set(file, read.bytes);
  return read;
}

function sizeText(bytes: number): string {
  return bytes % 2 ** 20 ? `${bytes} bytes` : `${bytes / 2 ** 20} MB`;
}

/** Why the system refused a file, in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** Stops at the limit, whatever size the file claims to have. Its errors never name the file, which may be a secret. */
export function readFile(file: string, most: number): { bytes: Buffer; folder?: string } {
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
    const { name, code = name } = cause as NodeJS.ErrnoException;
    throw new UsageError(CAUSES[code] ?? `it cannot be read (${code})`, { cause });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

async function readStdin({ stdin, stderr, watchers }: Reader, most: number, question: Question): Promise<Buffer> {
  spend(stdin);
  if (stdin.isTTY && stderr) {
    const { ask } = await import("./typed-input.js");
    return Buffer.from(await withTerminal({ watchers }, () => ask(question, stdin, stderr)));
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stdin as AsyncIterable<string | Uint8Array>) {
    chunks.push(Buffer.from(chunk));
    size += chunk.length;
    if (size > most) break;
  }
  return Buffer.concat(chunks);
}

function spend(input: object): void {
  if (SPENT.has(input)) throw new UsageError("stdin has been read already; name a file for all but one");
  SPENT.add(input);
}

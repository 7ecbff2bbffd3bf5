// A gzipped tar whose bytes depend on nothing but its entries.
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { Header } from "tar/header";
import { Pax } from "tar/pax";

/** A file, a symbolic link or, with neither `content` nor `link`, a folder. */
export interface TarEntry {
  readonly content?: string | Uint8Array;
  readonly isExecutable?: boolean;
  readonly link?: string;
}

/** The date that npm gives to every file of a package. */
const TIME = new Date("1985-10-26T08:15:00Z");
const BLOCK = 512;

/** Packs entries under their paths, which have forward slashes. It adds the folders above them. */
export function tarballOf(entries: ReadonlyMap<string, TarEntry>): Promise<Buffer> {
  const paths = [...new Set([...entries.keys()].flatMap(withFolders))].sort();
  const blocks = paths.flatMap((path) => blocksOf(path, entries.get(path) ?? {}));
  return promisify(gzip)(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]));
}

function blocksOf(path: string, { content, isExecutable, link }: TarEntry): Uint8Array[] {
  const bytes = typeof content === "object" ? content : Buffer.from(content ?? "");
  const type = content === undefined ? (link === undefined ? "Directory" : "SymbolicLink") : "File";
  const mode = type === "File" && !isExecutable ? 0o644 : 0o755;
  const header = Buffer.alloc(BLOCK);
  const needsPax = new Header({
    path,
    type,
    mode,
    size: bytes.length,
    linkpath: link,
    mtime: TIME,
    uid: 0,
    gid: 0,
  }).encode(header);
  // A long path, or one that is not ASCII, stands in an entry of its own.
  const extension = needsPax ? [new Pax({ path, linkpath: link, mtime: TIME }).encode()] : [];
  return [...extension, header, bytes, Buffer.alloc((BLOCK - (bytes.length % BLOCK)) % BLOCK)];
}

function withFolders(path: string): string[] {
  return path.split("/").map((_name, index, names) => names.slice(0, index + 1).join("/"));
}

// What a build gives. It is held in memory until all of it is known to be good.
import { chmodSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { printable } from "../../../text/escape.js";
import type { Package } from "../../project/packages.js";

/** A file of the output, or with no content a folder. */
export interface OutputFile {
  readonly content?: string | Uint8Array;
  readonly mode?: number;
  /** What the listing says of it. */
  readonly note?: string;
}

/** The files by their paths from the output's folder, and what may be wrong with them. */
export class Output {
  readonly files = new Map<string, OutputFile>();
  readonly warnings = new Set<string>();
  /** What may be wrong too, but fails no build. */
  readonly notes = new Set<string>();
  /** The packages whose code the files hold. */
  readonly packages: Package[] = [];

  /** Adds a file, or says more of one. */
  add(path: string, file: OutputFile): void {
    this.files.set(path, { ...this.files.get(path), ...file });
  }

  /** Writes the files into a folder. */
  writeTo(folder: string): void {
    for (const [path, { content, mode }] of this.files) {
      const file = join(folder, path);
      mkdirSync(content === undefined ? file : dirname(file), { recursive: true });
      if (content !== undefined) writeFileSync(file, content);
      if (mode !== undefined) chmodSync(file, mode);
    }
  }

  /** Makes these files all that a folder holds, beside its `.git`. If one cannot be written, the folder is unchanged. */
  replace(folder: string): void {
    const draft = join(dirname(folder), ".dist-draft");
    const remove = (path: string): void => rmSync(path, { recursive: true, force: true });
    remove(draft);
    try {
      this.writeTo(draft);
      mkdirSync(folder, { recursive: true });
      for (const name of readdirSync(folder)) if (name !== ".git") remove(join(folder, name));
      for (const name of readdirSync(draft)) renameSync(join(draft, name), join(folder, name));
    } finally {
      remove(draft);
    }
  }

  /** A line for each file, with its size. */
  list(folder: string): string[] {
    const files = [...this.files].flatMap(([path, { content, note }]) =>
      content === undefined ? [] : { path, note, size: Buffer.byteLength(content) },
    );
    const code = files.filter(({ path }) => !path.endsWith(".mjs.map")).sort((a, b) => (a.path < b.path ? -1 : 1));
    const sum = (some: typeof files): number => some.reduce((total, { size }) => total + size, 0);
    return [
      ...code.map(({ path, note, size }) => sizeLine(size, join(folder, path) + (note ? ` (${note})` : ""))),
      sizeLine(sum(files) - sum(code), "source maps, read only to place an error"),
      sizeLine(sum(files), "in all"),
    ];
  }
}

/** One line of the listing. */
export function sizeLine(bytes: number, text: string): string {
  return `${(bytes / 1000).toFixed(1).padStart(8)} kB  ${printable(text, Infinity)}`;
}

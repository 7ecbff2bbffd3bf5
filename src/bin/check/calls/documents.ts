import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { sortByName } from "../../../flags/describing/describe.js";
import { UsageError } from "../../../index.js";
import { printable } from "../../../text/escape.js";

/** A file that may call the program. */
export interface DocumentFile {
  readonly file: string;
  readonly kind: "markdown" | "shell" | "package" | "workflow";
}

/** A changelog names the flags of old releases on purpose. */
const CHANGELOG = /^(\.changeset|change-?logs?([-_.].*)?|release[-_]?notes(\.\w+)?)$/i;
/** In lower case, `history.md` is as likely the page of a command. */
const CAPITAL_CHANGELOG = /^(CHANGES|Changes|HISTORY|History|NEWS|RELEASES)\./;

/** Gives a test of whether a path, or a folder above it, fits one of some globs that start at `cwd`. */
export function excluding(globs: readonly string[], cwd: string): (path: string) => boolean {
  const fromCwd = (path: string): string => relative(cwd, resolve(cwd, path)).replaceAll(sep, "/");
  const fits = picomatch(
    globs.filter(Boolean).flatMap((glob) => [fromCwd(glob) || "**", `${fromCwd(glob)}/**`]),
    { dot: true },
  );
  return (path) => fits(fromCwd(path));
}

/** The files that some paths name, and those in the folders that they name, each once. */
export function documentsAt(paths: readonly string[], isExcluded: (path: string) => boolean): DocumentFile[] {
  const documents = paths.flatMap((file) => {
    const shown = printable(file, Infinity);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) throw new UsageError(`${shown} does not exist`);
    if (isExcluded(file)) return [];
    if (stats.isDirectory()) return documentsIn(file, isExcluded);
    const kind = /\.ya?ml$/i.test(file) ? "workflow" : kindOf(file);
    if (!kind) throw new UsageError(`${shown} is not Markdown, a shell script, a package.json or a workflow`);
    return { file, kind };
  });
  return [...new Map(documents.map((document) => [document.file, document])).values()];
}

/** Links are not followed, since one may lead in a circle. */
function documentsIn(folder: string, isExcluded: (path: string) => boolean): DocumentFile[] {
  return sortByName(readdirSync(folder, { withFileTypes: true })).flatMap((entry) => {
    const file = join(folder, entry.name);
    if (["node_modules", ".git"].includes(entry.name) || isExcluded(file)) return [];
    const isChangelog = CHANGELOG.test(entry.name) || CAPITAL_CHANGELOG.test(entry.name);
    if (entry.isDirectory()) return isChangelog ? [] : documentsIn(file, isExcluded);
    const kind = entry.isFile() && kindOf(file);
    return kind && !(kind === "markdown" && isChangelog) ? { file, kind } : [];
  });
}

function kindOf(file: string): DocumentFile["kind"] | undefined {
  if (/\.(md|mdx|mdc|markdown)$/i.test(file)) return "markdown";
  if (basename(file) === "package.json") return "package";
  if (/([\\/]workflows[\\/][^\\/]+|[\\/]action)\.ya?ml$/.test(file)) return "workflow";
  if (/\.(sh|bash|zsh)$/i.test(file)) return "shell";
  return !basename(file).includes(".") && /^#!.*\b(ba|da|k|z)?sh\b/.test(startOf(file)) ? "shell" : undefined;
}

function startOf(file: string): string {
  const start = Buffer.alloc(80);
  const descriptor = openSync(file, "r");
  try {
    return start.toString("latin1", 0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}

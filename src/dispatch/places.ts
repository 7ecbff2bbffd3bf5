// Where in the author's source an error arose. Source maps are read only here, once something has failed.
import type { SourceMapPayload } from "node:module";
import { builtin } from "../host/builtin.js";
import { scriptPath } from "../host/facts.js";
import { escapeControls } from "../text/escape.js";

// A file has a URL or an absolute path. In an executable it has only a name, and its map is beside the script.
const FRAME =
  /(?<=^\s+at (?:.* \()?(?:async )?)((?:file:|\/|[a-z]:\\|\\\\).*?|[^\s:(][^:(]*\.[cm]?[jt]sx?):(\d+):(\d+)(?=\)?(?: \{)?$)/gim;

interface Place {
  readonly file: string;
  readonly line: number;
  readonly isDependency: boolean;
}

/** The file and line of a bug: the nearest that is the program's own, or else one outside cmdrule. */
export function placeOfBug(thrown: unknown): string | undefined {
  const { name, message = "", stack } = Object(thrown) as Partial<Error>;
  if ((name !== "TypeError" && name !== "ReferenceError") || typeof stack !== "string") return undefined;
  const places = [...stack.replace(message, "").matchAll(FRAME)].map(([, file = "", line, column]) =>
    placeOf(file, Number(line), Number(column)),
  );
  const outside = places.filter(({ file }) => !isOurs(file));
  const place = outside.find(({ isDependency }) => !isDependency) ?? outside[0];
  return place && escapeControls(`${place.file}:${place.line}`);
}

/** A stack whose frames in a bundle name their sources. */
export function withSourcePlaces(stack: string): string {
  return stack.replace(FRAME, (frame, location: string, line: string, column: string) => {
    const place = placeOf(location, Number(line), Number(column));
    return place.file === pathIn(location) ? frame : `${place.file}:${place.line}`;
  });
}

function placeOf(location: string, line: number, column: number): Place {
  const file = pathIn(location);
  const path = builtin("node:path");
  try {
    if (isOurs(file)) return { file, line, isDependency: true };
    const map = path.isAbsolute(file) ? `${file}.map` : path.join(path.dirname(scriptPath() ?? ""), `${file}.map`);
    const payload = JSON.parse(builtin("node:fs").readFileSync(map, "utf8")) as SourceMapPayload;
    const entry = new (builtin("node:module").SourceMap)(payload).findEntry(line - 1, column - 1);
    if ("originalSource" in entry) {
      const source = entry.originalSource;
      return {
        file: path.isAbsolute(source) ? source : path.join(path.dirname(file), source),
        line: entry.originalLine + 1,
        isDependency: source.includes("node_modules"),
      };
    }
  } catch {
    // Most files have no map, and are their own source.
  }
  return { file, line, isDependency: file.includes("node_modules") };
}

function isOurs(file: string): boolean {
  return /[\\/]cmdrule[\\/](dist|src)[\\/]/.test(file);
}

function pathIn(location: string): string {
  return location.startsWith("file:///") ? builtin("node:url").fileURLToPath(location) : location;
}

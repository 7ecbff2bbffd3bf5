// The work of the `docs` command.
import { builtin } from "../../host/builtin.js";
import { CommandError, types, UsageError, type Context, type PluginHost } from "../../index.js";
import { printable, quote } from "../../text/escape.js";
import { isCurrent, replaceFile } from "../shared/file.js";
import { warn } from "../shared/status.js";
import { renderDocs, type DocsFormat, type DocsOptions } from "./render.js";
import { REFERENCE_MARK, renderSkill, skillName, type Skill } from "./skill.js";

/** What `docs` was asked for. */
export interface DocsRequest {
  readonly format: DocsFormat | "config-schema" | "skill";
  readonly out: string | undefined;
  readonly check: boolean;
  /** The words of the one command to describe; none for the whole program. */
  readonly words: readonly string[];
}

/** What every release has put in a file of each format, and a person would not. */
const SIGNS = {
  md: /^# .*\s+```text\s[^`]*<cmd> \[options\] \[<args>\]/,
  man: /^\.TH ".*" 1 "[\d-]*" ".*"\s+\.SH NAME\s/,
  json: /^\{[^]*"commands": \[[^]*"origin": "user"/,
  "config-schema": /^\{\s*"\$schema": ".*",\s*"title": "Settings of /,
  skill: /^## How to call it\s[^]*^[-*] Any other exit code means that the command failed, or was interrupted\./m,
};

/** Writes, prints or checks the reference. That of one command is printed, unless a file is named. */
export async function writeDocs(
  request: DocsRequest,
  app: PluginHost,
  context: Context,
  options: DocsOptions | undefined,
): Promise<void> {
  const { format, out, check, words } = request;
  if (words.length && format !== "md" && format !== "json") {
    throw new UsageError(`the format ${format} describes the whole program; name no command, or use md or json`, {
      code: "conflict",
    });
  }
  const file = out ?? (words.length ? "-" : types.path.parse(defaultFile(format, app.name), context));
  if (file === "-" && check)
    throw new UsageError("only a file can be checked; name one with -out", { code: "conflict" });
  // The docs are of the program as it ships, whatever extensions their author has installed.
  const program = await app.describe(context, { only: words.length ? words : undefined, providers: [] });
  const skill = format === "skill" ? renderSkill(program) : undefined;
  const text = skill?.main ?? renderDocs(program, format, options);
  if (file === "-") return void context.stdout.write(text);

  if (skill) warnOfFolder(file, app.name, context);
  if (!out && !check && !mayReplace(file, SIGNS[format])) {
    throw new CommandError(
      `${printable(file, Infinity)} is there already, and docs did not write it; move it away, or name it with -out`,
    );
  }
  const files = new Map<string, string | undefined>([[file, text], ...(skill ? filesBeside(file, skill) : [])]);
  for (const [path, wanted] of files) {
    const shown = printable(path, Infinity);
    if (check) {
      if (wanted === undefined || !isCurrent(path, wanted))
        throw new CommandError(`${shown} is stale or missing; write it again`);
      continue;
    }
    if (wanted === undefined) builtin("node:fs").rmSync(path);
    else replaceFile(path, wanted);
    context.stderr.write(`${wanted === undefined ? "Removed" : "Wrote"} ${shown}\n`);
  }
}

function warnOfFolder(file: string, program: string, context: Context): void {
  const path = builtin("node:path");
  const [folder, name] = [path.basename(path.dirname(file)), skillName(program)];
  if (folder === name) return;
  const fault = `the skill is named "${name}", but its folder is ${quote(folder)}; agents need the two to match`;
  warn(context, fault);
}

function mayReplace(file: string, sign: RegExp): boolean {
  const fs = builtin("node:fs");
  const text = fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, "utf8").trim() : "";
  return !text || sign.test(text);
}

function defaultFile(format: DocsRequest["format"], program: string): string {
  const files = {
    md: "docs/CLI.md",
    man: `docs/${program}.1`,
    json: "docs/CLI.json",
    "config-schema": "docs/config.schema.json",
    skill: `skills/${skillName(program)}/SKILL.md`,
  };
  return files[format];
}

/** The files that a skill links to, and with no text those that an earlier one left. */
function filesBeside(file: string, { references }: Skill): Map<string, string | undefined> {
  const fs = builtin("node:fs");
  const paths = builtin("node:path");
  const folder = paths.join(paths.dirname(file), "references");
  const isOurs = (path: string): boolean =>
    fs.statSync(path).isFile() && fs.readFileSync(path, "utf8").startsWith(REFERENCE_MARK);
  const earlier = (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
    .map((name) => paths.join(folder, name))
    .filter(isOurs);
  const files = new Map<string, string | undefined>(earlier.map((path) => [path, undefined]));
  for (const [name, text] of references) {
    const path = paths.join(paths.dirname(file), name);
    if (fs.existsSync(path) && !files.has(path))
      throw new CommandError(
        `${printable(path, Infinity)} is there already, and docs did not write it; move it away first`,
      );
    files.set(path, text);
  }
  return files;
}

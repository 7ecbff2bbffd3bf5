import { spellPath } from "../commands/description.js";
import type { Outline } from "../inspect/outline.js";

/** The ways to call a command: with its own arguments, with a subcommand, or both. */
export function usageLines(program: string, command: Outline, hasFlags: boolean): string[] {
  const { path, kind, usage, nests, separator = " " } = command;
  const name = `${program} ${spellPath(command)}`.trimEnd();
  const lines = kind === "group" && nests ? [] : [callOf(name, hasFlags, usage)];
  return nests ? [...lines, `${name}${path.length ? separator : " "}<cmd> [options] [<args>]`] : lines;
}

/** A command's name followed by what it takes. */
export function callOf(name: string, hasFlags: boolean, usage: string): string {
  return [name, hasFlags && "[options]", usage].filter(Boolean).join(" ");
}

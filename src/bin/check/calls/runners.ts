// The commands that run another program, and the words that reach it.
import { ELISION } from "../../placeholders.js";
import type { Identity } from "../identity.js";

const NPM_OPTIONS = ["-p", "-w", "-c", "--package", "--workspace", "--call", "--prefix", "--registry"];

/** Each with its options that take a value. */
const RUNNERS = new Map([
  ["sudo", ["-u", "-g", "-h", "-p", "-C", "-D", "-R", "-T", "-U", "--user", "--group", "--chdir"]],
  ["env", ["-u", "-C", "--unset", "--chdir"]],
  ["exec", ["-a"]],
  ["nohup", []],
  ["npx", NPM_OPTIONS],
  ["npm", NPM_OPTIONS],
  ["bunx", ["-p", "--package"]],
  ["pnpx", ["--package"]],
  ["pnpm", ["-C", "-F", "--dir", "--filter", "--package"]],
  ["yarn", ["-p", "--cwd", "--package"]],
]);

/** The subcommands of package managers that run a program. */
const VERBS = new Map([
  ["npm", ["exec", "x"]],
  ["pnpm", ["exec", "dlx"]],
  ["yarn", ["exec", "dlx", "run"]],
]);

/** Whether a command runs packages. */
export function runsPackages(command: string): boolean {
  return ["npx", "bunx", "pnpx", ...VERBS.keys()].includes(command);
}

/** The program's words, if this command is a call of it. */
export function wordsOfCall([first = "", ...others]: readonly string[], identity: Identity): string[] | undefined {
  const command = first.replace(/^.*\//, "");
  // Another scope's package of the same name is another program.
  const isOthers = first.startsWith("@") && !!identity.packageName;
  if (!isOthers && identity.names.some((name) => command === name || command.startsWith(`${name}@`))) return others;
  const takesValue = RUNNERS.get(command);
  if (!takesValue) return undefined;
  const afterOptions = (words: readonly string[]): string[] => {
    let index = 0;
    while (/^-|^\w+=/.test(words[index] ?? "")) index += takesValue.includes(words[index] ?? "") ? 2 : 1;
    return words.slice(index);
  };

  const [verb = "", ...afterVerb] = afterOptions(others);
  const hasVerb = !!VERBS.get(command)?.includes(verb);
  if (command === "npm" && !hasVerb) return undefined;
  const [target = "", ...rest] = afterOptions(hasVerb ? afterVerb : others);
  const isPackage = runsPackages(command) && target.replace(/(?<=.)@.*/, "") === identity.packageName;
  const words = isPackage ? rest : wordsOfCall([target, ...rest], identity);
  if (!words) return undefined;
  if (command === "npm" && !afterVerb.slice(0, -rest.length - 1).includes("--")) return withoutNpmFlags(words);
  return command === "yarn" && words[0] === "--" ? words.slice(1) : words;
}

/** npm keeps every flag before `--` for itself. The word after one may be its value, or may reach the program. */
function withoutNpmFlags(words: readonly string[]): string[] {
  const dashes = words.includes("--") ? words.indexOf("--") : words.length;
  const isFlag = (word = ""): boolean => /^-./.test(word);
  const kept = words.slice(0, dashes).flatMap((word, index, all) => {
    if (isFlag(word)) return [];
    return isFlag(all[index - 1]) && !all[index - 1]?.includes("=") ? ELISION : word;
  });
  return [...kept, ...words.slice(dashes + 1)];
}

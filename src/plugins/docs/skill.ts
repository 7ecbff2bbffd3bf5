// The program as an Agent Skill: https://agentskills.io/specification
import { isOnlyAlias, spellPath } from "../../commands/description.js";
import { deprecatedNote, withNotes } from "../../flags/describing/rows.js";
import { spell } from "../../flags/style.js";
import type { CommandDescription, ProgramDescription } from "../../index.js";
import { tidy } from "../../text/escape.js";
import { slugOf } from "../../text/names.js";
import { Scope } from "../shared/scope.js";
import { escapeMarkdown, inlineCode, renderMarkdown } from "./markdown.js";
import { sectionsOf } from "./sections.js";

/** A skill's `SKILL.md`, and the files that it links to, by their paths from it. */
export interface Skill {
  readonly main: string;
  readonly references: ReadonlyMap<string, string>;
}

/** The first line of each file beside a skill, by which one that is left over is known. */
export const REFERENCE_MARK = "<!-- Written by docs -format skill. -->";

const MOST_LINES = 500;
const LONGEST_NAME = 64;
const LONGEST_DESCRIPTION = 1024;

/** The name of a program's skill, which its folder must have too. */
export function skillName(program: string): string {
  return slugOf(program)?.slice(0, LONGEST_NAME).replace(/-$/, "") ?? "program";
}

/** Writes the skill. As it grows, first the details move to files of their own, and then the list of commands. */
export function renderSkill(described: ProgramDescription): Skill {
  const program = { ...described, ...forAgents(described) };
  const root = new Scope(program);
  const [first, ...sections] = sectionsOf(root);
  const blocks = first?.blocks.filter(({ column }) => column !== "commands") ?? [];
  const head = [
    frontMatter(program),
    renderMarkdown([{ title: program.name, blocks }]),
    howToCall(program),
    "## Commands\n",
  ];
  const page = (...parts: string[]): string => [...head, ...parts].join("\n");
  const fits = (text: string): boolean => text.split("\n").length <= MOST_LINES;
  const whole = page(listOf([root]), ...(sections.length ? [renderMarkdown(sections, "###")] : []));
  if (fits(whole)) return { main: whole, references: new Map() };

  const references = new Map<string, string>();
  const leaves = program.commands.filter(({ commands }) => !commands.length);
  const groups = program.commands.filter(({ commands }) => commands.length);
  const parts = [
    ...groups.map((group) => ({ title: group.name, members: [group] })),
    ...(leaves.length ? [{ title: "other commands", members: leaves }] : []),
  ];
  const links = parts.map(({ title, members }) => {
    let file = `references/${skillName(title)}.md`;
    for (let count = 2; references.has(file); count++) file = `references/${skillName(title)}-${count}.md`;
    const scopes = members.map((member) => root.below(member));
    const details = scopes.filter(({ command }) => !isOnlyAlias(command)).flatMap((scope) => sectionsOf(scope));
    references.set(
      file,
      [REFERENCE_MARK, `# ${escapeMarkdown(title)}\n`, listOf(scopes), renderMarkdown(details, "##")].join("\n"),
    );
    return `- [${escapeMarkdown(title)}](${file})\n`;
  });
  const index = `Read a command's file for its flags and arguments:\n\n${links.join("")}`;
  const listed = page(listOf([root]), index);
  return { main: fits(listed) ? listed : page(index), references };
}

/** Only the program's own visible commands, and no flag that is secret. */
function forAgents(command: CommandDescription): CommandDescription {
  return {
    ...command,
    flags: command.flags.map((flag) => (flag.secret ? { ...flag, hidden: true } : flag)),
    commands: command.commands.filter(({ hidden, origin }) => !hidden && origin === "user").map(forAgents),
  };
}

/** As JSON, a text is one quoted scalar of YAML. Some readers end the front matter at any three dashes, or refuse tags. */
function frontMatter({ name, summary, commands }: ProgramDescription): string {
  const tasks = commands.length ? ` Its commands: ${commands.map((command) => command.name).join(", ")}.` : "";
  const text = `${summary} Use this skill to run the command-line program ${name}.${tasks}`;
  const line = tidy(text)
    .replace(/[\s<>\ufffe\uffff]+/g, " ")
    .replace(/-{3,}/g, "--")
    .trim();
  const description = line.slice(0, LONGEST_DESCRIPTION).replace(/[\ud800-\udbff]$/, "");
  return `---\nname: ${JSON.stringify(skillName(name))}\ndescription: ${JSON.stringify(description)}\n---\n`;
}

function howToCall({ name, style, flags, usageExitCode = 2 }: ProgramDescription): string {
  const flag = (word: string): string => inlineCode(spell(word, style));
  const has = (word: string): boolean => flags.some((one) => one.name === word && one.origin === "plugin");
  const lines = [
    `Run ${inlineCode(name)} in a shell. Add ${flag("help")} to any command to see its flags.`,
    `Write a flag's value as ${flag("name=value")}, and put ${inlineCode("--")} before an argument that starts with a dash.`,
    has("json") && `Add ${flag("json")} to get the result on stdout, or the error on stderr, as JSON.`,
    has("no-input") && `Add ${flag("no-input")} so that the program never waits for an answer.`,
    "An effect of `read` changes nothing, `write` changes something, and `destroy` may lose data. With no effect stated, assume the worst.",
    "The exit code 0 means success.",
    `The exit code ${usageExitCode} means that the command line was wrong. Read stderr, and correct the line.`,
    "Any other exit code means that the command failed, or was interrupted. Stderr says why.",
  ];
  return `## How to call it\n\n${lines.flatMap((line) => (line ? `- ${line}\n` : [])).join("")}`;
}

function listOf(tops: readonly Scope[]): string {
  const lines = tops
    .flatMap((top) => top.flatten())
    .filter(({ command }) => command.kind === "command" || isOnlyAlias(command))
    .map(({ program, command }) => {
      const call = inlineCode([program.name, spellPath(command), command.usage].filter(Boolean).join(" "));
      const text = withNotes(command.summary, [
        command.effect && `effect: ${command.effect}`,
        deprecatedNote(command.aliasOf?.deprecated ?? command.deprecated),
      ]);
      return `- ${call}${text && `: ${escapeMarkdown(text).replaceAll("\n", " ")}`}\n`;
    });
  return lines.join("");
}

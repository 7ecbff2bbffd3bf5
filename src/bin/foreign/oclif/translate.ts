// From an oclif manifest to cmdrule's declarations, by the tables of the migration guide.
import { hasMethod } from "../../../commands/command.js";
import { types, type ValueType } from "../../../index.js";
import { PROGRAM } from "../../../inspect/inspector.js";
import type { ParsedLine } from "../../../routing/parsed-line.js";
import { before } from "../../../text/words.js";
import { UNKNOWN } from "../../placeholders.js";
import type { Package } from "../../project/packages.js";
import { Translation, type CommandPlan, type Fault, type FlagPlan, type ForeignProgram } from "../program.js";
import { readManifest, type OclifCommand, type OclifCommands, type OclifFlag, type OclifInput } from "./manifest.js";
import { pluginsOf, settingsOf } from "./plugins.js";

/** The ids of the command in a program that has only one. */
const ROOT_IDS = [".", "", "Symbol(SINGLE_COMMAND_CLI)"];

/** Translates the program that a manifest describes. `owner` is the package around it. */
export function translateOclif(file: string, owner: Package | undefined, name: string): ForeignProgram {
  const manifest = readManifest(file);
  const settings = owner ? settingsOf(owner) : {};
  const plugins = owner
    ? pluginsOf(owner)
    : { commands: {}, words: [], unread: ["those that a package.json would list"] };
  const { help, ...added } = plugins.commands;
  const commands: OclifCommands = { ...added, ...manifest.commands };
  const translation = new Translation(name, manifest.version ?? owner?.manifest.version ?? "", {
    description: "",
    separator: ":",
    usageExitCode: 2,
    hasHelpCommand: false,
  });
  const { app } = translation;

  const [, single] = Object.entries(commands).find(([id]) => ROOT_IDS.includes(id)) ?? [];
  const { additionalHelpFlags = [], additionalVersionFlags = [] } = settings;
  const actions = [...additionalHelpFlags, ...additionalVersionFlags].filter(
    (flag) => flag.startsWith("-") && flag !== "-h",
  );
  translation.add([], {
    ...(single ? planOf(single) : { description: "", runs: false, args: [], flags: [], exclusive: [] }),
    actions: actions.map((flag) => ({ names: [flag.replace(/^-+/, "")], description: "", options: { local: true } })),
    options: { keepUnknown: single?.["--"] === false },
  });
  const named = Object.entries(help && !commands.help ? { ...commands, help } : commands).filter(
    ([id]) => !ROOT_IDS.includes(id),
  );
  for (const [id, command] of named) translation.add([id], planOf(command));
  for (const [id, { aliases = [], hiddenAliases = [], deprecateAliases: deprecated }] of named) {
    for (const alias of [...aliases, ...hiddenAliases].filter((one) => one && !commands[one]))
      translation.attempt("the alias", alias, () =>
        app.alias(alias, id, { deprecated, hidden: hiddenAliases.includes(alias) }),
      );
  }
  const opaque = plugins.words.filter((word) => !app[PROGRAM].root.children?.has(word));
  for (const word of opaque) {
    translation.add([word], { ...planOf({ strict: false }), options: { raw: true } });
    translation.gap("what follows", word);
  }

  for (const plugin of plugins.unread) translation.gap("the commands of plugins:", plugin);
  const hasHook = !!settings.hooks?.command_not_found || !!settings.flexibleTaxonomy;
  if (hasHook) translation.gap("unknown commands of", name);
  const ids = new Set(
    named.flatMap(([id, { aliases = [], hiddenAliases = [] }]) => [id, ...aliases, ...hiddenAliases]),
  );
  const helpFlags = ["--help", ...additionalHelpFlags];
  return {
    program: app[PROGRAM],
    get unchecked() {
      return ["the values that the program parses, such as integers", ...translation.unchecked];
    },
    respell: (words) => respell(words, ids, settings.topicSeparator === " "),
    tolerates(words, line, fault) {
      if (plugins.words.includes(before(words[0] ?? "", ":")) && fault.endsWith("-command")) return true;
      if (fault === "unknown-command" && (hasHook || plugins.unread.length)) return true;
      if (fault === "mistyped-command" && hasHook) return true;
      if (["--version", ...additionalVersionFlags].includes(words[0] ?? "") || isTolerated(line, fault)) return true;
      return (
        (words.some((word) => helpFlags.includes(word)) ||
          (fault === "mistyped-command" && plugins.unread.length > 0)) &&
        "help"
      );
    },
  };
}

/** A manifest does not say whether a `multiple` flag is greedy. If it is, it takes every later word, even past a switch. */
function isTolerated({ tokens, command }: ParsedLine, fault: Fault): boolean {
  const hasList = tokens.some((token) => token.kind === "flag" && token.flag.type.traits?.item);
  if (fault === "extra-argument" || fault === "argument")
    return hasList || tokens.some((token) => token.kind === "flag" && token.flag.isBoolean && token.text !== undefined);
  if (fault === "unknown-command" || fault === "mistyped-command") return hasList && hasMethod(command.Class, "run");
  // In `--force=x`, oclif takes x as an argument.
  return (
    fault === "later-value" ||
    (fault === "switch-value" && command.words.length > 0) ||
    (fault === "switch-value" && hasList)
  );
}

/** Masks an argument that cmdrule would take for a subcommand, and one such as `-5px` that it would take for a flag. */
function respell(words: readonly string[], ids: ReadonlySet<string>, isSpaced: boolean): string[] {
  const isPrefix = (id: string): boolean => [...ids].some((one) => `${one}:`.startsWith(`${id}:`));
  let length = 1;
  while (
    isSpaced &&
    !words[0]?.includes(":") &&
    length < words.length &&
    isPrefix(words.slice(0, length + 1).join(":"))
  )
    length++;
  const id = words.slice(0, length).join(":");
  const isMisread = (word: string): boolean => (ids.has(id) && isPrefix(`${id}:${word}`)) || /^-\d+[^\d.]/.test(word);
  return words.map((word, index) => (index >= length && isMisread(word) ? UNKNOWN : word));
}

function planOf(command: OclifCommand): CommandPlan {
  const flags = Object.entries(command.flags ?? {});
  const args = (Object.entries(command.args ?? {}) as [string, OclifInput][]).map(([key, arg]) => ({
    name: arg.name ?? key,
    description: arg.description ?? "",
    type: typeOf(arg),
    required: !!arg.required,
    rest: !!arg.multiple,
  }));
  const surplus = { name: "argv", description: "", type: types.string, required: false, rest: true };
  const related = (key: "exclusive" | "dependsOn"): [string, readonly string[]][] =>
    flags.map(([name, flag]) => [name, flag[key] ?? []]);
  return {
    description: [command.summary, command.description].filter(Boolean).join("\n\n"),
    runs: true,
    args: command.strict === false && !args.some(({ rest }) => rest) ? [...args, surplus] : args,
    flags: flags.map(([name, flag]) => flagOf(name, flag)),
    exclusive: related("exclusive").flatMap(([name, others]) => others.map((other) => [name, other])),
    requires: related("dependsOn").map(([name, others]) => [name, ...others]),
    options: {
      hidden: command.hidden,
      deprecated: command.state === "deprecated",
      keepUnknown: command["--"] === false,
    },
  };
}

/** A command of oclif's gives no flags to the commands below it. */
function flagOf(name: string, flag: OclifFlag): FlagPlan {
  const { char: short, multiple, delimiter, hidden, env, deprecated } = flag;
  const isSwitch = flag.type === "boolean";
  const type = isSwitch ? types.bool : typeOf(flag);
  return {
    names: [name, ...(flag.aliases ?? []), ...(flag.charAliases ?? [])],
    type: multiple && !isSwitch ? types.list(type, { separator: delimiter, trim: !!delimiter }) : type,
    initial: flag.default ?? (isSwitch ? false : undefined),
    description: flag.summary ?? flag.description ?? "",
    options: {
      short,
      hidden,
      env,
      local: true,
      verbatim: !isSwitch,
      greedyAfterEquals: multiple && !isSwitch,
      required: flag.required && flag.default === undefined,
      deprecated: typeof deprecated === "object" ? (deprecated.message ?? true) : deprecated,
    },
  };
}

function typeOf({ options }: OclifInput): ValueType<unknown> {
  return options?.length ? types.choice(...options) : types.string;
}

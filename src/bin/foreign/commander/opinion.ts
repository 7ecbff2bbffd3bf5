// What commander's own parser makes of a line. It reads a copy of the program that has none of the program's code.
import { isUnknown } from "../../placeholders.js";
import type { ArgumentSnapshot, CommandSnapshot, OptionSnapshot } from "./snapshot.js";

/** The part of a `Command` that is called. */
interface StandIn {
  parse(words: readonly string[], options: { from: "user" }): void;
  on(event: string, listener: (value?: string) => void): void;
  configureOutput?(output: object): void;
  helpOption(flags: string | false): void;
  addHelpCommand(nameOrEnable: string | boolean): void;
}

/** The exports of commander that a copy is made of. Version 7 has no `Argument`. */
export interface Commander {
  readonly Command: new () => StandIn;
  readonly Option: { readonly prototype: object };
  readonly Argument?: { readonly prototype: object };
}

/** Ends a parse. */
class Ending extends Error {
  constructor(readonly opinion: boolean | "help") {
    super();
  }
}

/** Whether commander accepts a line, or answers its help flag. A missing argument or flag is no reason to refuse. */
export function opinionOf(root: CommandSnapshot, library: Commander, words: readonly string[]): boolean | "help" {
  const read = (argv: readonly string[]): boolean | "help" => {
    try {
      standInFor(root, null, library).parse(argv, { from: "user" });
      return true;
    } catch (error) {
      return error instanceof Ending && error.opinion;
    }
  };
  // A placeholder such as [options] may stand for nothing at all.
  const certain = words.filter(
    (word, index) => !isUnknown(word) || word.startsWith("-") || words[index - 1]?.startsWith("-"),
  );
  return read(words) || (certain.length < words.length && read(certain));
}

function standInFor(snapshot: CommandSnapshot, parent: StandIn | null, library: Commander): StandIn {
  const command = new library.Command();
  const nothing = (): void => {};
  const copy = <T extends OptionSnapshot | ArgumentSnapshot>(input: T, prototype = Object.prototype): T =>
    Object.assign(Object.create(prototype) as object, input, {
      mandatory: false,
      conflictsWith: [],
      parseArg: (value: string) => checked(value, input),
    });
  const args = snapshot.args.map((arg) => copy(arg, library.Argument?.prototype));
  const options = snapshot.options.map((option) => copy(option, library.Option.prototype));
  command.configureOutput?.({ writeOut: nothing, writeErr: nothing, outputError: nothing });
  Object.assign(command, snapshot.state, {
    parent,
    options,
    _args: args,
    registeredArguments: args,
    commands: snapshot.commands.map((child) => standInFor(child, command, library)),
    _actionHandler: snapshot.hasAction ? nothing : null,
    _executeSubCommand: nothing,
    missingArgument: nothing,
    outputHelp: nothing,
    _exit(exitCode: number, code: string): never {
      throw new Ending(!exitCode && (code === "commander.helpDisplayed" ? "help" : true));
    },
  });
  command.helpOption(snapshot.helpFlags.toReversed().join(", ") || false);
  command.addHelpCommand(snapshot.helpCommand ? `${snapshot.helpCommand} [command]` : false);
  for (const event of snapshot.commandEvents) command.on(event, nothing);
  for (const option of options) {
    command.on(`option:${(option as unknown as { name(): string }).name()}`, (value) => {
      if (option.isVersion || option.hasListener) throw new Ending(true);
      checked(value, option);
    });
  }
  return command;
}

function checked(value: unknown, { argChoices }: OptionSnapshot | ArgumentSnapshot): unknown {
  if (typeof value === "string" && argChoices && !argChoices.includes(value) && !isUnknown(value))
    throw new Ending(false);
  return value;
}

/** Where a flag's value came from, from the highest source to the lowest. */
export type FlagSource = "argv" | "env" | "config" | "prompt" | "default";

/** The options of a flag. */
export interface FlagOptions<T, Required extends boolean = boolean> {
  /** A letter that also names the flag, and can be bundled. */
  short?: string;
  /** Other names for the flag. */
  aliases?: readonly string[];
  /** The environment variable to read, or `false` to ignore `envPrefix`. */
  env?: string | false;
  /** Some source must give a value. */
  required?: Required;
  /** The value and the default are never shown. */
  secret?: boolean;
  /** Leaves the flag out of help, completion, docs and tools. */
  hidden?: boolean;
  /** Warns when the flag is used; a string says what to use instead. */
  deprecated?: boolean | string;
  /** What help calls the value, as `file` in `-out=<file>`. */
  placeholder?: string;
  /** The value when the flag is given with none. Any other value then needs `=`, unless the flag is `greedy`. */
  implicit?: T;
  /** The value that `-no-name` gives, for a flag of any type. */
  negated?: T;
  /** Lets the flag take the words that follow it, as in `-tag a b`, `-host example.com` or `-cache false`. */
  greedy?: boolean;
  /** Makes a list greedy after `=` too, so that `-tag=a b` gives two tags. */
  greedyAfterEquals?: boolean;
  /** Takes the next word as the value even if it names a flag or a command. An optional value still stops at a flag. */
  verbatim?: boolean;
  /** Makes it an error to give the flag twice on the command line. */
  once?: boolean;
  /** Keeps subcommands from inheriting the flag, so they may declare the same name. */
  local?: boolean;
  /** With `false`, no config file may set the flag. With `user`, only the user's own file may. */
  config?: false | "user";
  /** For a plugin's flag: it is read from the variable of `envPrefix` and from config files, as the program's own are. */
  setting?: boolean;
  /** For a plugin's flag: its text chooses where other flags get their values, so values of two choices are never mixed. */
  selector?: boolean;
  /** With `false`, an MCP call can neither see nor set the flag. `true` tells `cmdrule check` that agents may set it. */
  mcp?: boolean;
  /** Says that the value is a path for `readInput`, so that an MCP server reads a pipe there once, for all its calls. */
  readsFile?: boolean;
  /** The heading that help lists it under. */
  group?: string;
  /** How help shows the default, as in `the current folder`. */
  defaultText?: string;
}

import { scriptName } from "../host/facts.js";
import { Application, DefinitionError, type ApplicationOptions, type Middleware, type Plugin } from "../index.js";
import { config } from "../plugins/config/index.js";
import { docs } from "../plugins/docs/index.js";
import { jsonOutput } from "../plugins/json-output.js";
import { promptsIfInstalled } from "../plugins/prompts/index.js";
import { kebabCase } from "../text/names.js";
import { ruleOf, type CommandFunction, type FunctionRule } from "./command.js";

export type { CommandFunction };

/** Commands by name; an object holds the commands of a group. */
export interface Functions {
  readonly [name: string]: CommandFunction | Functions;
}

/** The options of a program of functions. Its `style` is `gnu` unless another is given. */
export interface FunctionsOptions extends ApplicationOptions {
  /** The program's name; by default, the script's. */
  name?: string;
  /** The program's version. Default: `0.0.0`. */
  version?: string;
  /** The environment variable of each flag or argument that has one, as in `{ port: "PORT" }`. */
  env?: Readonly<Record<string, string>>;
  /** More plugins; one with the name of an included plugin replaces it. */
  plugins?: readonly Plugin[];
  /** Middleware around every command. */
  middleware?: readonly Middleware[];
  /** With `false`, missing arguments are never asked for. */
  interactive?: boolean;
  /** Lets a config file give the arguments of every function. A function's own `configArguments` wins. */
  configArguments?: boolean;
}

/**
 * Runs a program whose commands are plain functions, and resolves to its exit code.
 *
 * @example
 * await cli({ greet: (name = "world") => `Hello, ${name}!` }, { name: "tasks" });
 */
export async function cli(functions: Functions, options?: FunctionsOptions): Promise<number> {
  return fromFunctions(functions, options).run();
}

/** The application that `cli` would run, to which classes can still be added. */
export function fromFunctions(functions: Functions, options: FunctionsOptions = {}): Application {
  const {
    name = scriptName(),
    version = "0.0.0",
    env = {},
    plugins = [],
    middleware = [],
    interactive = true,
    style = "gnu",
  } = options;
  const app = new Application(name, version, { ...options, style });
  const variables = new Map(Object.entries(env).map(([flag, variable]) => [kebabCase(flag), variable]));
  const unused = new Set(variables.keys());
  for (const [command, { Class, usage, params, inputs, configArguments = options.configArguments }] of rulesOf(
    functions,
    [],
    variables,
  )) {
    app.rule(Class, command, usage, { params, configArguments, printResult: true });
    for (const input of inputs) unused.delete(input);
  }
  if (unused.size)
    throw new DefinitionError(
      `env names ${[...unused].join(", ")}, but no function has such a parameter; correct or remove it`,
    );
  const included = [config(), jsonOutput(), docs(), ...(interactive ? [promptsIfInstalled()] : [])];
  const chosen = included.map((own) => plugins.find((plugin) => plugin.name === own.name) ?? own);
  for (const plugin of [...chosen, ...plugins.filter((one) => !chosen.includes(one))]) app.plugin(plugin);
  for (const layer of middleware) app.use(layer);
  return app;
}

function rulesOf(functions: Functions, path: string[], variables: Map<string, string>): [string, FunctionRule][] {
  return Object.entries(functions).flatMap(([word, entry]): [string, FunctionRule][] => {
    if (typeof entry === "object" && entry) return rulesOf(entry, [...path, word], variables);
    const command = [...path, word].join(" ");
    try {
      if (typeof entry !== "function") throw new DefinitionError("it is neither a function nor an object of functions");
      return [[command, ruleOf(entry, functions, variables)]];
    } catch (error) {
      throw error instanceof DefinitionError ? new DefinitionError(`command "${command}": ${error.message}`) : error;
    }
  });
}

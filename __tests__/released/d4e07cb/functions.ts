// A program of plain functions.
import { cli, fromFunctions, type CommandFunction, type Functions, type FunctionsOptions } from "cmdrule/functions";

const greet: CommandFunction = (name = "world") => `Hello ${name}`;
greet.description = "Say hello.";
greet.usage = "[<who>]";

const functions: Functions = {
  greet,
  add: ({ a = 0, b = 0 }) => a + b,
  user: { create: (name: string, dryRun = false, port = 80, ...roles: string[]) => ({ name, dryRun, port, roles }) },
};
const options: FunctionsOptions = { name: "tasks", version: "1.0.0", env: { port: "PORT" }, interactive: false };

await fromFunctions(functions, options).check();
await cli(functions, options);

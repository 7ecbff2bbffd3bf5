// A program of plain functions: their parameters are the arguments and the flags.
import { cli } from "cmdrule/functions";

const greet = (name = "world") => `Hello ${name}`;
greet.description = "Say hello.";

await cli(
  {
    greet,
    add: ({ a = 0, b = 0 }) => a + b,
    deploy: (target: string, dryRun = false, port = 3000) =>
      `${dryRun ? "Would deploy" : "Deployed"} to ${target}:${port}`,
    user: { create: (name: string, role = "viewer") => ({ name, role }) },
  },
  { name: "tasks", version: "1.0.0", env: { port: "PORT" } },
);

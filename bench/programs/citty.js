import { defineCommand, runMain } from "citty";

export default function program(count, done, lazy) {
  const load = async () => addCommand((await import("./record.js")).default.bind(null, done));
  const subCommands = {};
  for (let index = 0; index < count; index++) subCommands[`add${index}`] = lazy ? () => load() : addCommand(done);
  const app = defineCommand({ meta: { name: "myapp", version: "0.0.1" }, subCommands });
  return (argv) => runMain(app, { rawArgs: argv });
}

function addCommand(done) {
  return defineCommand({
    meta: { description: "Add record key with username." },
    args: {
      key: { type: "positional" },
      username: { type: "positional" },
      "show-extra": { type: "boolean", default: false, description: "Print extra arguments." },
      example: { type: "string", default: "", description: "An example string option." },
      number: { type: "string", default: "0", description: "An example int option." },
    },
    run: ({ args }) =>
      done(args.key, args.username, args._.slice(2), args["show-extra"], args.example, Number(args.number)),
  });
}

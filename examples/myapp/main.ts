import { Application } from "cmdrule";
import { AddCommand } from "./commands/add.js";
import { ExitCommand } from "./commands/exit.js";

const app = new Application("myapp", "0.0.1");
app.rule(AddCommand, "add", "<key> <username> [<extra>]");
app.rule(ExitCommand, "exit", "<code>", { hidden: true });
await app.run();

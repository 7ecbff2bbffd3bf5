import { Application } from "cmdrule";
import { GreetCommand } from "./commands/greet.js";

export const app = new Application("tool", "0.1.0");

app.rule(GreetCommand, "greet", "<name>");

import { Arg, Rest, Rule } from "cmdrule";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { copyName, StoreCommand } from "../store-command.js";

@Rule("<name> -- <command>...", { group: "Looking inside" })
export default class ExecCommand extends StoreCommand {
  static description = "Run a program in a copy.";
  static examples = ["snap exec site -- grep -rn TODO ."];

  async run(@Arg(copyName) name: string, @Rest("A program and its arguments.") [program, ...args]: string[]) {
    // Reading the signal keeps us alive after Ctrl-C, until the child has ended too.
    const { signal, env } = this.context;
    const child = spawn(program!, args, { cwd: this.existing(name), env, stdio: "inherit" });
    // The terminal sends Ctrl-C to the child itself. A signal that came to us alone is passed on after a pause.
    signal.addEventListener("abort", () => setTimeout(() => child.kill(), 2000).unref());
    const [code, killedBy] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
    // A child that a signal ended has the code null, which would count as success.
    return code ?? 128 + constants.signals[killedBy];
  }
}

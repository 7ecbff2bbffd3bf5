import { Command, Rest, Rule, runCommand } from "cmdrule";

@Rule("[-- <word>...]", { effect: "destroy" })
export default class Reset extends Command {
  async run(@Rest() words: string[]) {
    const inner = await runCommand(this.context, ["db", "migrate", "zero", ...words], { env: { OPS_TAG: "reset" } });
    return { inner, profile: this.context.lookup("profile")?.value };
  }
}

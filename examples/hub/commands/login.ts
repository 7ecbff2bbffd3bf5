import { Command, Flag, types } from "cmdrule";
import { saveConfig } from "cmdrule/plugins";
import Hub from "./index.js";

export default class Login extends Command {
  static description = "Check a token, and store it with its host.";
  static examples = ["hub login --with-token -"];

  @Flag("The file of the token.", { type: types.line, secret: true, required: true }) withToken!: string;

  async run() {
    const hub = this.context.parent(Hub);
    const { name } = await hub.request<{ name: string }>("GET", "/user", this.withToken);
    const file = await saveConfig(this.context, { host: hub.host, token: this.withToken });
    return `Logged in as ${name}. The token is in ${file}.`;
  }
}

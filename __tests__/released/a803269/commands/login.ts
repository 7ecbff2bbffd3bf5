import { Command, Rule } from "cmdrule";
import { saveConfig } from "cmdrule/plugins";

@Rule("<token>", { standalone: true })
export default class Login extends Command {
  run(token: string) {
    return saveConfig(this.context, { token, "db.migrate.tag": ["new"], host: null });
  }
}

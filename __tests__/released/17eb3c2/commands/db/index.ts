import { Around, Command, Embed, Flag, types } from "cmdrule";

class Server {
  @Flag("The host.") host = "localhost";
  @Flag("The port.", { type: types.range(1, 65535) }) port = 5432;
}

export default class Database extends Command {
  static description = "Manage the database.";

  @Embed({ prefix: "db" }) server = new Server();

  @Around() async connect(next: () => Promise<unknown>) {
    this.context.log(`open ${this.server.host}:${this.server.port}`);
    return next().finally(() => this.context.log("close"));
  }
}

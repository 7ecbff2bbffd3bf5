import { Command, Flag, types } from "cmdrule";
import { request } from "../api.js";

export default class Hub extends Command {
  @Flag("The API's address.") host = "https://hub.example.com";
  @Flag("The access token.", { secret: true }) token = "";
  @Flag("Log each request; twice, each response too.", { short: "v", type: types.count }) verbose = 0;

  request<T>(method: string, path: string, token = this.token) {
    const { signal, stderr } = this.context;
    const log = (level: number, text: string) => this.verbose >= level && stderr.write(`${text}\n`);
    return request<T>({ host: this.host, token, signal, log }, method, path);
  }
}

import { Flag, types } from "cmdrule";

// The names profile, output and verbose are this program's own.
export default class Desk {
  @Flag("The server.", { config: "user", mcp: false }) host = "localhost";
  @Flag("The account.") profile = "default";
  @Flag("The token.", { secret: true }) token = "";
  @Flag("A file with a password.", { type: types.line, secret: true }) password?: string;
  @Flag("Say more.", { short: "v", type: types.count }) verbose = 0;
  @Flag("Use colour.") color = true;
  @Flag("More headers.", { type: types.map(types.string) }) header: Record<string, string> = {};
}

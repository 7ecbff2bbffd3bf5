import { Flag, Rule } from "cmdrule";

@Rule({ format: (count) => `${count} pings` })
export default class Ping {
  @Flag("How many.") count = 1;

  run() {
    return this.count;
  }
}

import { Command, hasColor } from "cmdrule";
import Desk from "./index.js";

export default class Show extends Command {
  run() {
    return { ...this.context.parent(Desk), hasColor: hasColor(this.context, "stdout") };
  }
}

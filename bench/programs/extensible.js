import { Application } from "cmdrule";
import { extensions } from "cmdrule/plugins";

class Greet {
  run() {
    return "hello";
  }
}

await new Application("host", "1.0.0").rule(Greet, "greet").plugin(extensions()).run();

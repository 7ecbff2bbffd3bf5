import { Flag } from "cmdrule";

export default class Root {
  @Flag("The settings to use.", { short: "p" }) profile = "dev";
}

import { Arg, Flag, Rule, types } from "cmdrule";

const shouted = types.async(async (text) => text.toUpperCase());

@Rule("<topic>", { configArguments: true })
export default class Post {
  @Flag("The text.", { type: types.contents }) body = "";
  @Flag("Passed on.", { verbatim: true }) extra = "";
  @Flag("How long to keep it.", { type: types.duration }) keep = 0;

  run(@Arg(shouted) topic: string) {
    return [topic, this.body, this.extra, this.keep];
  }
}

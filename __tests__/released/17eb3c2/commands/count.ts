import { Rest, Rule } from "cmdrule";

@Rule("[<word>...]", { printResult: true })
export default class Count {
  run(@Rest() words: string[]) {
    return words.length;
  }
}

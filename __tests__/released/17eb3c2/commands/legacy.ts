import { Rest, Rule } from "cmdrule";

@Rule("<word>...", { fallback: true, raw: true, hidden: true })
export default class Legacy {
  run(@Rest() words: string[]) {
    return words.join("|");
  }
}

import { Rule } from "cmdrule";

@Rule({ group: "Keeping" })
export default class CopyGroup {
  static description = "Make, list and delete copies.";
}

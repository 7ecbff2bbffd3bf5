export default class Issues {
  static description = "List and close issues.";
}

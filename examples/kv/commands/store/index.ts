export default class StoreGroup {
  static description = "Work on the whole store.";
}

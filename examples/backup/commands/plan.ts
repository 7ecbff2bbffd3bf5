import { Flag, types, type FlagSet, type VariantValue } from "cmdrule";

const backends = {
  mysql: {
    description: "A server.",
    flags: (fs: FlagSet) => ({
      address: fs.string("address", "localhost", "Host."),
      port: fs.int("port", 3306, "Port."),
    }),
  },
  sqlite3: {
    description: "A file.",
    pinned: true,
    flags: (fs: FlagSet) => ({ path: fs.string("path", "data.db", "File.") }),
  },
};

export class PlanCommand {
  static description = "Print the command that would dump a database.";
  static examples = ["backup plan --backend mysql,port=12345", "backup plan --backend help,mysql"];

  @Flag("The database.", { type: types.variant(backends), required: true }) backend!: VariantValue<typeof backends>;

  run() {
    const { name, values } = this.backend;
    return name === "mysql"
      ? `mysqldump --host=${values.address} --port=${values.port}`
      : `sqlite3 ${values.path} .dump`;
  }
}

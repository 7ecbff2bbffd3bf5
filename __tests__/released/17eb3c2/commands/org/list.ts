import { Command, emit, Rule, table } from "cmdrule";

const ORGS = [
  { id: 7, displayName: "Acme", since: new Date(0) },
  { id: 12, displayName: "Two\twords", since: undefined },
];

@Rule({ effect: "read" })
export default class List extends Command {
  async run() {
    await emit(this.context, ORGS, table({ columns: ["displayName", "since"] }));
    const ids: (rows: readonly { id: number }[]) => string = table<{ id: number }>({ columns: ["id"] });
    this.context.log(JSON.stringify(ids(ORGS)));
  }
}

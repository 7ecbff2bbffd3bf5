import { Rule, table } from "cmdrule";

@Rule({
  format: table({
    columns: [
      { field: "id", align: "right", format: (id) => `#${id}` },
      { field: "state", header: "STATUS", color: (state) => (state === "open" ? "green" : undefined) },
    ],
  }),
})
export default class List {
  run() {
    return [
      { id: 1, state: "open", note: "a" },
      { id: 22, state: "closed", note: "b" },
    ];
  }
}

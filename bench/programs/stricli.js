import { buildApplication, buildCommand, buildRouteMap, run } from "@stricli/core";

export default function program(count, done, lazy) {
  const funcOf =
    (act) =>
    (flags, key, username, ...extra) =>
      act(key, username, extra, flags["show-extra"], flags.example, flags.number);
  const loader = async () => funcOf((await import("./record.js")).default.bind(null, done));
  const routes = {};
  for (let index = 0; index < count; index++) {
    routes[`add${index}`] = buildCommand({
      ...(lazy ? { loader } : { func: funcOf(done) }),
      docs: { brief: "Add record key with username." },
      parameters: {
        flags: {
          "show-extra": { kind: "boolean", default: false, brief: "Print extra arguments." },
          example: { kind: "parsed", parse: String, default: "", brief: "An example string option." },
          number: { kind: "parsed", parse: Number, default: "0", brief: "An example int option." },
        },
        positional: {
          kind: "array",
          minimum: 2,
          parameter: { parse: String, brief: "The key, the username and extras." },
        },
      },
    });
  }
  const app = buildApplication(buildRouteMap({ routes, docs: { brief: "" } }), {
    name: "myapp",
    versionInfo: { currentVersion: "0.0.1" },
  });
  return (argv) => run(app, argv, { process });
}

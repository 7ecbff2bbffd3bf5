import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { REFERENCE_HELP } from "./support/programs.js";
import { connect } from "./support/mcp.js";
import { TSC_7 } from "./support/runtimes.js";
import { folder, must, node, printed, ROOT, tsconfig } from "./support/sandbox.js";

const built = folder({
  "tsconfig.json": tsconfig(),
});
const main = (name: string) => join(built, name, "main.js");
const run = (name: string, line: string, options?) => node([main(name), ...line.split(" ")], options);

beforeAll(() => {
  cpSync(join(ROOT, "examples"), built, { recursive: true, filter: (path) => !path.endsWith("tsconfig.json") });
  must(process.execPath, [TSC_7], built);
});

test("npm start runs myapp", () => expect(must("npm", ["start", "--silent", "--", "help"], ROOT)).toBe(REFERENCE_HELP));

test.each([
  ["myapp", "add -show-extra k u a b", "k => u\n  [a b]\n"],
  ["wc", "-least 2 two.txt one.txt", "2 two.txt\n"],
  ["backup", "plan -backend mysql,port=12345", "mysqldump --host=localhost --port=12345\n"],
  ["backup", "plan -backend help,sqlite3", "sqlite3: A file.\n  path=<value>   File. (default: data.db)\n"],
  ["tasks", "add --a=5 --b=3", "8\n"],
  ["tasks", "deploy prod --dry-run", "Would deploy to prod:3000\n"],
  ["sum", "1 2 -3.5 -d 2", "-0.50\n"],
])("%s %s", (name, line, stdout) => {
  expect(run(name, line, { cwd: folder({ "two.txt": "a b", "one.txt": "a" }) })).toEqual(printed(stdout));
});

test("myapp exit returns its code", () => expect(run("myapp", "exit 7").exitCode).toBe(7));

describe("kv", () => {
  test("stores, lists and removes, and a failure or a dry run changes nothing", () => {
    const cwd = folder();
    const kv = (line: string) => run("kv", line, { cwd });
    for (const line of ["set a 1", "set __proto__ 007", "set b 2", "rm b"]) expect(kv(line)).toEqual(printed(""));
    expect(
      [kv("rm a missing"), kv("set -no-replace a 2"), kv("store clear"), kv("-dry-run set c 3")].map(
        ({ exitCode }) => exitCode,
      ),
    ).toEqual([1, 1, 2, 0]);
    expect(kv("list -values")).toEqual(printed("__proto__=007\na=1\n"));
    kv("store clear -force");
    expect(kv("store export")).toEqual(printed("{}\n"));
  });

  test("leaves a file that is not a store as it is", () => {
    const cwd = folder({ "kv.json": "[1]" });
    expect([run("kv", "set a 1", { cwd }).exitCode, readFileSync(join(cwd, "kv.json"), "utf8")]).toEqual([1, "[1]"]);
  });

  test("reads its config file, and has completion and docs", () => {
    const HOME = folder({
      ".config/kv/config.toml": 'file = "data.json"',
      ".config/kv/data.json": '{"a": "from config"}',
    });
    expect(run("kv", "get a", { env: { HOME } })).toEqual(printed("from config\n"));
    expect(run("kv", "completion fish").stdout).toContain("complete -c 'kv'");
    expect(run("kv", "docs -out -").stdout).toContain("## kv store export");
  });

  test("serves its commands as tools", async () => {
    const client = await connect({ command: process.execPath, args: [main("kv"), "mcp"], cwd: folder() });
    await client.callTool({ name: "set", arguments: { key: "a", value: "-h" } });
    const reply = await client.callTool({ name: "get", arguments: { key: "a" } }).finally(() => client.close());
    expect(reply.content).toEqual([{ type: "text", text: "-h\n" }]);
  });
});

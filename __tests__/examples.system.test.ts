import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { REFERENCE_HELP } from "./support/programs.js";
import { connect } from "./support/mcp.js";
import { TSC_7 } from "./support/runtimes.js";
import { terminal } from "./support/terminal.js";
import { folder, must, node, printed, ROOT, tsconfig } from "./support/sandbox.js";

const built = folder({
  "tsconfig.json": tsconfig({ noUncheckedIndexedAccess: true, outDir: "out" }),
});
const main = (name: string) => join(built, "out", name, "main.js");
const run = (name: string, line: string, options?) => node([main(name), ...line.split(" ")], options);

beforeAll(() => {
  cpSync(join(ROOT, "examples"), built, { recursive: true, filter: (path) => !path.endsWith("tsconfig.json") });
  must(process.execPath, [TSC_7], built);
});

test("npm start runs myapp", () => expect(must("npm", ["start", "--silent", "--", "help"], ROOT)).toBe(REFERENCE_HELP));

test.each([
  ["myapp", "add -show-extra k u a b", "k => u\n  [a b]\n"],
  ["wc", "--least 2 two.txt one.txt", "2 two.txt\n"],
  ["backup", "plan --backend mysql,port=12345", "mysqldump --host=localhost --port=12345\n"],
  ["backup", "plan --backend help,sqlite3", "sqlite3: A file.\n  path=<value>   File. (default: data.db)\n"],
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
      [kv("rm a missing"), kv("set --no-replace a 2"), kv("store clear"), kv("--dry-run set c 3")].map(
        ({ exitCode }) => exitCode,
      ),
    ).toEqual([1, 1, 2, 0]);
    expect(kv("list --values")).toEqual(printed("__proto__=007\na=1\n"));
    kv("store clear --force");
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
    expect(run("kv", "docs --out -").stdout).toContain("## kv store export");
  });

  test("serves its commands as tools", async () => {
    const client = await connect({ command: process.execPath, args: [main("kv"), "mcp"], cwd: folder() });
    await client.callTool({ name: "set", arguments: { key: "a", value: "-h" } });
    const reply = await client.callTool({ name: "get", arguments: { key: "a" } }).finally(() => client.close());
    expect(reply.content).toEqual([{ type: "text", text: "-h\n" }]);
  });
});

describe("snap", () => {
  let cwd: string;
  const snap = (line: string) => run("snap", line, { cwd });
  const inTerminal = (...args: string[]) =>
    terminal("sh", ["-c", 'trap : INT; node "$@"; echo "code $?"', "sh", main("snap"), ...args], { cwd });

  beforeEach(() => {
    cwd = folder({ "a.txt": "one", "sub/b.txt": "three" });
    expect(snap("copy create first")).toEqual(printed(""));
  });

  test("passes the strict check", () => {
    const source = `await (await import(${JSON.stringify(join(built, "out/snap/app.js"))})).app.check({ strict: true })`;
    expect(node(["--input-type=module", "-e", source])).toEqual(printed(""));
  });

  test("one command gives a table or JSON, and another streams", () => {
    expect(snap("copy ls")).toEqual(printed("first\t2\t8\n"));
    expect(snap("copy ls --json")).toEqual(printed('[{"name":"first","files":2,"bytes":8}]\n'));
    expect(snap("files first")).toEqual(printed("3\ta.txt\n5\tsub/b.txt\n"));
    expect(snap("files first --json")).toEqual(printed('{"file":"a.txt","size":3}\n{"file":"sub/b.txt","size":5}\n'));
  });

  test("a terminal sees the progress", async () => {
    const session = inTerminal("copy", "create", "second");
    await session.waitFor("2/2 files");
    await session.waitFor("code 0");
  });

  test("deleting needs consent", async () => {
    expect(snap("copy delete first").stderr).toContain("pass --yes");
    for (const [answer, code, left] of [
      ["no", 1, 1],
      ["yes", 0, 0],
    ]) {
      const session = inTerminal("copy", "delete", "first");
      await session.waitFor("Delete first? [y/N]");
      session.type(`${answer}\r`);
      await session.waitFor(`code ${code}`);
      expect(JSON.parse(snap("copy ls --json").stdout)).toHaveLength(left as number);
    }
  });

  test("a child gets what follows --, and its failure is the program's", () => {
    expect(snap("exec first -- ls -R sub")).toEqual(printed("sub:\nb.txt\n"));
    expect(node([main("snap"), "exec", "first", "--", "sh", "-c", "kill -9 $$"], { cwd }).exitCode).toBe(137);
  });

  test("Ctrl-C reaches the child, and the program waits for it", async () => {
    const session = inTerminal(
      "exec",
      "first",
      "--",
      "sh",
      "-c",
      'trap "sleep 0.4; echo tidied; exit" INT; echo ready; while :; do sleep 0.05; done',
    );
    await session.waitFor("ready");
    session.type("\x03");
    await session.waitFor("tidied");
    await session.waitFor("code 130");
  });
});

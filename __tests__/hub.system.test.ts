// examples/hub against an API on loopback, from its source and built.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { connect } from "./support/mcp.js";
import { CMDRULE, ENV, folder, node, printed, ROOT } from "./support/sandbox.js";
import { build, project } from "./support/shipping.js";
import { terminal } from "./support/terminal.js";

const PAGES = [[{ id: 1, title: "Typo", state: "open" }], [{ id: 12, title: "Crash", state: "closed" }]];
const ROUTES = {
  "GET /user": { name: "dev" },
  "GET /repos": ["web", "docs"],
  "GET /repos/web/issues?page=1": PAGES[0],
  "GET /repos/web/issues?page=2": PAGES[1],
  "GET /repos/web/issues?page=3": [],
  "POST /repos/web/issues/1/close": { id: 1, title: "Typo", state: "closed" },
};
const server = createServer(({ method, url, headers }, response) => {
  const body = ROUTES[`${method} ${url}`];
  response.writeHead(headers.authorization === "Bearer s3cret" ? (body ? 200 : 404) : 401).end(JSON.stringify(body));
});
const cwd = project({});
let host: string;

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  host = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  cpSync(join(ROOT, "examples/hub"), join(cwd, "src"), { recursive: true });
  expect(build(cwd, "--strict")).toMatchObject({ exitCode: 0 });
});
afterAll(() => void server.close());

test("it passes cmdrule check", () =>
  expect(node([CMDRULE, "check"], { cwd })).toEqual(printed("Found 0 errors and 0 warnings.\n")));

describe.each([
  ["from its source", ["--import", "@oxc-node/core/register", "src/main.ts"]],
  ["built", ["dist/main.js"]],
])("%s", (_form, main) => {
  const HOME = folder();
  const file = join(HOME, ".config/hub/config.toml");
  const env = { ...ENV, HOME };
  // The server is in this process, so a call must not block.
  const hub = (argv: string | string[], input = "") =>
    new Promise<ReturnType<typeof node>>((resolve) => {
      const words = typeof argv === "string" ? argv.split(" ") : argv;
      const child = execFile("node", [...main, ...words], { cwd, env }, (_error, stdout, stderr) =>
        resolve({ exitCode: child.exitCode, stdout, stderr }),
      );
      child.stdin!.end(input);
    });

  test("login stores only a token that the API takes", async () => {
    expect(await hub(`config set host ${host}`)).toEqual(printed(""));
    expect(await hub("issue list web")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("not logged in"),
    });
    expect(await hub("login --with-token -", "wrong\n")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("refused the token"),
    });
    expect(readFileSync(file, "utf8")).not.toContain("token");
    expect(await hub("login --with-token -", "s3cret\n")).toEqual(
      printed(`Logged in as dev. The token is in ${file}.\n`),
    );
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(await hub("config list")).toEqual(printed(`host\t${host}\t${file}\ntoken\t[secret]\t${file}\n`));
  });

  test("the pages make one table", async () => {
    const session = terminal("node", [...main, "issue", "ls", "web"], { cwd, env: { HOME, NO_COLOR: "1" } });
    await session.exited;
    expect(
      session
        .text()
        .trimEnd()
        .split("\n")
        .map((line) => line.trim().split(/ +/).join()),
    ).toEqual(["ID,STATE,TITLE", "1,open,Typo", "12,closed,Crash"]);
  });

  test("each -v logs more, and only on stderr", async () => {
    const [stdout, request] = ["Closed #1: Typo\n", `POST ${host}/repos/web/issues/1/close\n`];
    expect(await hub("issue close web 1 -v")).toEqual({ exitCode: 0, stdout, stderr: request });
    expect(await hub("issue close web 1 -vv")).toEqual({ exitCode: 0, stdout, stderr: `${request}200 OK\n` });
  });

  test("Tab asks the API with the stored token", async () => {
    expect((await hub(["__complete", "--", "fish", "", "hub issue close w"])).stdout).toBe("web\t\n");
    expect((await hub(["__complete", "--", "fish", "", "hub issue close web "])).stdout).toBe("1\tTypo\n");
  });

  test("an agent gets the issues, and cannot choose the host", async () => {
    const client = await connect({ command: "node", args: [...main, "mcp"], cwd, env });
    try {
      const { tools } = await client.listTools();
      expect(tools.map(({ name }) => name).sort()).toEqual(["issue_close", "issue_list"]);
      expect(JSON.stringify(await client.callTool({ name: "issue_list", arguments: { repo: "web" } }))).toContain(
        "Crash",
      );
      expect(await client.callTool({ name: "issue_list", arguments: { repo: "web", host: `${host}/` } })).toMatchObject(
        { isError: true },
      );
    } finally {
      await client.close();
    }
  });
});

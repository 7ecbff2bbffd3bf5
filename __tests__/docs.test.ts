// Each page is one small project. A code block is the file that its first line names, and a console block is run.
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { connect } from "./support/mcp.js";
import { RUNTIMES, TSC_7 } from "./support/runtimes.js";
import { BARE, describeWith, ENV, exec, folder, node, printed, ROOT, TOOLS, tsconfig } from "./support/sandbox.js";

const PAGES = [
  "README.md",
  ...(readdirSync(join(ROOT, "docs"), { recursive: true }) as string[])
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");

function blocksOf(page: string, ...languages: string[]) {
  return [...read(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .filter((match) => languages.includes(match[1]))
    .map((match) => match[2]);
}

/** Compiles a page's files. Each `name.ts` at the top becomes the command `name`. */
function build(page: string) {
  const files = Object.fromEntries(
    blocksOf(page, "ts", "js", "toml").map((text) => [/^(?:\/\/|#) (\S+)\n/.exec(text)![1], text]),
  );
  const commands = Object.keys(files).flatMap((name) => /^([\w-]+)\.[jt]s$/.exec(name)?.[1] ?? []);
  const cwd = folder({
    ...files,
    ...Object.fromEntries(
      commands.map((name) => [`bin/${name}`, `#!/bin/sh\nexec node "\${0%/*}/../${name}.js" "$@"\n`]),
    ),
    "tsconfig.json": tsconfig(),
  });
  for (const name of commands) chmodSync(join(cwd, "bin", name), 0o755);
  expect(node([TSC_7], { cwd })).toEqual(printed(""));
  return { cwd, files };
}

test.each(PAGES.filter((page) => blocksOf(page, "ts", "js", "console").length))(
  "the examples in %s compile, and print what it shows",
  (page) => {
    const { cwd, files } = build(page);
    const steps = blocksOf(page, "console").flatMap((text) => text.split(/^\$ /m).slice(1));
    const env = { PATH: `${cwd}/bin:${ENV.PATH}`, HOME: cwd };
    for (const step of steps) {
      const [line] = step.split("\n", 1);
      const actual = `${line}\n${exec("sh", ["-c", `exec 2>&1; ${line}`], { cwd, env }).stdout.replaceAll(cwd, "~")}`;
      // A line of three dots stands for any lines.
      const pieces = step.split(/^\.\.\.\n/m).map((piece) => piece.replace(/[^\w\s]/g, "\\$&"));
      expect(actual).toEqual(pieces.length > 1 ? expect.stringMatching(new RegExp(`^${pieces.join("[^]*")}$`)) : step);
    }
    const isUsed = (name: string) => {
      const stem = name
        .replace(/\.[jt]s$/, "")
        .split("/")
        .at(-1)!;
      return (
        steps.some((step) => step.split("\n", 1)[0].includes(stem)) ||
        Object.values(files).some((text) => text.includes(`/${stem}.js"`))
      );
    };
    expect(Object.keys(files).filter((name) => /\.[jt]s$/.test(name) && !isUsed(name))).toEqual([]);
  },
);

test("the client configuration in docs/guides/mcp.md starts the server, with its secret", async () => {
  const { cwd } = build("docs/guides/mcp.md");
  const { command, args, env } = JSON.parse(blocksOf("docs/guides/mcp.md", "json")[0]).mcpServers.notes;
  const client = await connect({
    command,
    args: args.map((arg) => arg.replace("/path/to", cwd)),
    env: { ...ENV, ...env },
  });
  const reply = await client.callTool({ name: "note_add", arguments: { text: "hi" } }).finally(() => client.close());
  expect(reply).toMatchObject({ isError: false, content: [{ text: "Added: hi\n" }] });
});

describeWith("runtimes", "static-node")("the steps in docs/guides/shipping.md", () => {
  test("make a single executable", () => {
    const { cwd } = build("docs/guides/shipping.md");
    const steps = `set -e; postject() { node ${RUNTIMES}/postject/dist/cli.js "$@"; }\n${blocksOf("docs/guides/shipping.md", "sh")[0]}`;
    expect(exec("sh", ["-c", steps], { cwd, env: { PATH: `${TOOLS}:${ENV.PATH}` } }).exitCode).toBe(0);
    expect(exec("./hello", ["you"], { cwd }).stdout).toBe("Hello, you!\n");
  });
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const anchorsOf = (path) =>
    read(path)
      .match(/(?<=^#+ ).*/gm)!
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const isBroken = ([, file, anchor]: string[]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
  };
  expect([...read(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)].filter(isBroken).map(String)).toEqual([]);
});

test("the README lists every page, and the API reference names every export", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
  const entries = ["index", "plugins", "functions", "scan"].map((name) =>
    readFileSync(join(BARE, `node_modules/cmdrule/dist/types/${name}.d.cts`), "utf8"),
  );
  const names = entries.flatMap((text) => text.slice(text.lastIndexOf("export {")).match(/\w+(?=,| \})/g)!);
  expect(names.length).toBeGreaterThan(50);
  expect(names.filter((name) => !new RegExp(`\`(new )?${name}\\b`).test(read("docs/reference/api.md")))).toEqual([]);
});

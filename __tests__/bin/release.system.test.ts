// The whole way from `cmdrule new`, through the steps of its workflow, to a user who installs from a server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { parse } from "yaml";
import { PROGRAMS } from "../support/runtimes.js";
import { BARE, describeWith, exec, folder, must, printed } from "../support/sandbox.js";

const TARGET = `${process.platform}-${process.arch}`;
const LATE = `import { once } from "node:events";
  export default class { async run() { console.log("ready"); await once(process.stdin, "data"); process.stdin.pause(); return (await import("../late.js")).default; } }`;

describeWith(
  "static-node",
  "curl",
  "wget",
)("a release", () => {
  const site = folder({}, process.env.SANDBOX);
  const cwd = join(folder({}, process.env.SANDBOX), "tool");
  let fault: "cut" | "wrong" | "missing" | undefined;
  let origin: string;
  const server = createServer(({ url = "" }, response) => {
    const file = join(site, url.split("/").slice(-2).join("/"));
    if (!existsSync(file) || (fault === "missing" && url.includes(TARGET))) return void response.writeHead(404).end();
    const bytes = readFileSync(file);
    if (!fault || !url.endsWith(".gz")) return void response.end(bytes);
    if (fault === "wrong") return void response.end(bytes.subarray(1));
    response
      .writeHead(200, { "content-length": bytes.length })
      .write(bytes.subarray(0, 1000), () => response.destroy());
  });

  /** Runs the shell steps of a job as GitHub does, and gives the first that fails. */
  function runJob(job: string, tag: string, where: string, path = "") {
    const { steps } = parse(readFileSync(join(cwd, ".github/workflows/release.yml"), "utf8")).jobs[job];
    const github = {
      GITHUB_REF_NAME: tag,
      GITHUB_SERVER_URL: origin,
      GITHUB_REPOSITORY: "acme/tool",
      RUNNER_OS: "Linux",
    };
    const env = {
      ...process.env,
      ...github,
      PATH: path + process.env.PATH,
      npm_config_prefer_offline: "true",
      npm_config_audit: "false",
    };
    const isSetUp = (run: string) => /^npm (ci|test)$/.test(run) && tag !== "v1.0.0";
    for (const { run } of steps.filter(({ run }) => run && !isSetUp(run))) {
      const outcome = exec("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", run], { cwd: where, env });
      if (outcome.exitCode) return outcome;
    }
    return undefined;
  }

  function release(version: string) {
    must("npm", ["version", version, "--no-git-tag-version"], cwd);
    writeFileSync(join(cwd, "src/late.ts"), `export default "late ${version}";`);
    expect(runJob("build", `v${version}`, cwd)).toBeUndefined();
    rmSync(join(cwd, "unpacked"), { recursive: true });
    const runner = folder({ "bin/gh": `#!/bin/sh\nto="${site}/$3"; shift 4; mkdir "$to" && cp "$@" "$to"\n` });
    chmodSync(join(runner, "bin/gh"), 0o755);
    renameSync(join(cwd, "release"), join(runner, "ubuntu-latest"));
    expect(runJob("release", `v${version}`, runner, `${runner}/bin:`)).toBeUndefined();
  }

  /** A user whose PATH has the usual tools, one of curl and wget, and no Node. */
  function user(fetcher = "curl") {
    const [HOME, tools, TMPDIR] = [join(folder({}, process.env.SANDBOX), "my home"), folder(), folder()];
    mkdirSync(HOME);
    for (const tool of `${fetcher} sh uname ldd grep mktemp sha256sum cut tar gzip mkdir rmdir rm mv ln readlink basename dirname`.split(
      " ",
    ))
      symlinkSync(must("sh", ["-c", `command -v ${tool}`], cwd).trim(), join(tools, tool));
    const env = { HOME, PATH: tools, TMPDIR };
    const script = (version: string) => readFileSync(join(site, `v${version}/install.sh`), "utf8");
    // The server is in this process, so the script must not block it.
    async function pipe(text: string, ...words: string[]) {
      const child = spawn("/bin/sh", ["-s", "--", ...words], { env, cwd: HOME });
      let output = "";
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
      child.stdin.on("error", () => {}).end(text);
      const [exitCode] = await once(child, "close");
      expect(readdirSync(TMPDIR)).toEqual([]);
      return { exitCode, output };
    }
    const tool = join(HOME, ".local/bin/tool");
    return {
      HOME,
      env,
      tool,
      script,
      pipe,
      install: (version: string, ...words: string[]) => pipe(script(version), ...words),
      versions: () => readdirSync(join(HOME, ".local/lib/tool")),
      everything: () => must("find", [".", "-maxdepth", "4", "-printf", "%p %l\\n"], HOME),
    };
  }

  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    must(join(BARE, "node_modules/.bin/cmdrule"), ["new", cwd], site);
    writeFileSync(join(cwd, "src/commands/late.ts"), LATE);
    writeFileSync(join(cwd, "src/late.ts"), 'export default "";');
    must("npm", ["install", "--prefer-offline", "--no-audit"], cwd);
    for (const version of ["1.0.0", "1.1.0", "1.2.0"]) release(version);
  }, 400_000);

  afterEach(() => (fault = undefined));
  afterAll(() => void server.close());

  test("has the archive, its sum and the script, and needs the tag to be the version", () => {
    const archive = `tool-1.0.0-${TARGET}.tar.gz`;
    expect(readdirSync(join(site, "v1.0.0"))).toEqual(["install.sh", archive, `${archive}.sha256`]);
    expect(runJob("build", "v9.9.9", cwd)).toMatchObject({ exitCode: 1, stdout: "The tag must be v1.2.0.\n" });
  });

  describeWith("actionlint", "shellcheck")("to the linters", () => {
    test("its workflows and its scripts are sound", () => {
      const shellcheck = join(PROGRAMS, "shellcheck/bin/shellcheck");
      const workflows = ["test", "release"].map((name) => `.github/workflows/${name}.yml`);
      expect(
        exec(join(PROGRAMS, "actionlint/bin/actionlint"), ["-shellcheck", shellcheck, ...workflows], { cwd }),
      ).toEqual(printed(""));
      const launcher = must(
        "tar",
        ["-xzOf", `v1.0.0/tool-1.0.0-${TARGET}.tar.gz`, `tool-1.0.0-${TARGET}/bin/tool`],
        site,
      );
      expect(exec(shellcheck, [join(site, "v1.0.0/install.sh"), "-"], { input: launcher })).toEqual(printed(""));
    });
  });

  test("is installed, upgraded while it runs, and removed", async () => {
    const { HOME, env, tool, install, versions } = user();
    cpSync(folder({ ".config/tool/config.toml": "", ".local/bin/other": "" }), HOME, { recursive: true });
    expect(await install("1.0.0")).toMatchObject({
      exitCode: 0,
      output: expect.stringContaining("is not on your PATH"),
    });
    expect(exec(tool, ["greet", "you"], { env })).toEqual(printed("Hello, you!\n"));

    const running = spawn(tool, ["late"], { env });
    await once(running.stdout, "data");
    for (const again of ["1.1.0", "1.1.0"]) expect((await install(again)).exitCode).toBe(0);
    running.stdin.end("go\n");
    expect(String(await once(running.stdout, "data"))).toBe("late 1.0.0\n");
    expect([exec(tool, ["version"], { env }).stdout, versions()]).toEqual(["tool v1.1.0\n", ["1.0.0", "1.1.0"]]);
    await install("1.2.0");
    expect(versions()).toEqual(["1.1.0", "1.2.0"]);

    expect((await install("1.0.0", "--uninstall")).exitCode).toBe(0);
    expect(must("find", [".", "!", "-type", "d"], HOME).trim().split("\n").sort()).toEqual([
      "./.config/tool/config.toml",
      "./.local/bin/other",
    ]);
  }, 120_000);

  test("goes under a prefix in any spelling, with wget", async () => {
    const { HOME, env, install } = user("wget");
    expect((await install("1.0.0", "--prefix", "opt/x")).exitCode).toBe(0);
    expect(exec(join(HOME, "opt/x/bin/tool"), ["version"], { env })).toEqual(printed("tool v1.0.0\n"));
    await install("1.0.0", "--prefix=~/opt/../opt/x/", "--uninstall");
    expect(must("find", [".", "!", "-type", "d"], HOME)).toBe("");
  }, 60_000);

  describe.each(["curl", "wget"])("with %s", (fetcher) => {
    test.each([
      ["cut", "cannot download all"],
      ["wrong", "does not have its checksum"],
      ["missing", `no archive for ${TARGET}`],
    ] as const)("a download that is %s changes nothing", async (kind, message) => {
      const { install, everything } = user(fetcher);
      fault = kind;
      expect(await install("1.0.0")).toMatchObject({ exitCode: 1, output: expect.stringContaining(message) });
      expect(everything()).toBe(". \n");
    });
  });

  test("a program that does not run leaves the installed one", async () => {
    const { env, install, everything } = user();
    await install("1.0.0");
    const before = everything();
    Object.assign(env, { NODE_OPTIONS: "--no-such-option" });
    expect(await install("1.1.0")).toMatchObject({
      exitCode: 1,
      output: expect.stringContaining("does not run on this machine"),
    });
    expect(everything()).toBe(before);
  }, 60_000);

  test.each([".local/bin/tool", ".local/lib/tool/1.0.0/mine"])(
    "never replaces or removes the user's %s",
    async (file) => {
      const { HOME, install, everything } = user();
      cpSync(folder({ [file]: "mine" }), HOME, { recursive: true });
      const before = everything();
      expect(await install("1.0.0")).toMatchObject({
        exitCode: 1,
        output: expect.stringContaining("not from this script"),
      });
      await install("1.0.0", "--uninstall");
      expect([everything(), readFileSync(join(HOME, file), "utf8")]).toEqual([before, "mine"]);
    },
  );

  test("leaves a link to a version that the user unpacked", async () => {
    const { HOME, tool, install, everything } = user();
    cpSync(folder({ ".local/lib/tool/0.9.0/bin/tool": "mine", ".local/bin/other": "" }), HOME, { recursive: true });
    symlinkSync(join(HOME, ".local/lib/tool/0.9.0/bin/tool"), tool);
    const before = everything();
    expect((await install("1.0.0")).exitCode).toBe(1);
    await install("1.0.0", "--uninstall");
    expect(everything()).toBe(before);
  });

  test("a script that is cut anywhere does nothing", async () => {
    const { script, pipe, everything } = user();
    const text = script("1.0.0");
    const ends = [...Array.from({ length: 14 }, (_, index) => text.length - 2 - index), 100, 1000, 3000, 5000];
    for (const end of ends) await pipe(text.slice(0, end));
    expect(everything()).toBe(". \n");
  });
});

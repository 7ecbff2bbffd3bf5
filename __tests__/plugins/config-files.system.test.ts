import { chmodSync, cpSync, mkdirSync, symlinkSync } from "node:fs";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { BARE, exec, folder, printed, script } from "../support/sandbox.js";

const isRoot = process.getuid?.() === 0;

describe("as a real process", () => {
  const SOURCE = `import { Application, types } from "cmdrule"; import { config } from "cmdrule/plugins";
    class Go { Flags(fs) { this.out = fs.flag(types.path, "out", "none", ""); } run() { return this.out.value; } }
    await new Application("myapp", "1").root(Go).plugin(config({ files: process.env.FILES?.split(" ") })).run();`;

  test.each([`node "$0" -config <(echo 'out = "a"')`, `echo '{"out": "a"}' | node "$0" -config -`])(
    "%s reads a pipe, whose paths start at the working directory",
    (line) => {
      const cwd = folder();
      expect(exec("bash", ["--norc", "-c", line, script(SOURCE)], { cwd })).toEqual(printed(`${cwd}/a\n`));
    },
  );

  test("a dangling link and an unreadable folder each get one warning, and the search goes on", () => {
    const cwd = folder({ "main.js": SOURCE, "package.json": '{"type": "module"}', "last.yml": "out: /found" }, "/tmp");
    cpSync(join(BARE, "node_modules"), join(cwd, "node_modules"), { recursive: true });
    symlinkSync("nowhere", join(cwd, "link.json"));
    symlinkSync("nowhere", join(cwd, "linked"));
    mkdirSync(join(cwd, "locked"), 0o000);
    chmodSync(cwd, 0o755);
    const FILES =
      "link.json linked/a.json linked/b.json locked/a.json locked/b.json none/a.json last.yml/a.json last.yml";
    // Root may read any folder.
    const { stdout, stderr } = spawnSync(process.execPath, ["main.js"], {
      cwd,
      env: { FILES },
      encoding: "utf8",
      uid: isRoot ? 65534 : undefined,
    });
    exec("rm", ["-rf", cwd]);
    expect([stdout, stderr.replaceAll(`myapp: warning: passing over ${cwd}/`, "")]).toEqual([
      "/found\n",
      "link.json: it is a link that leads nowhere\nlinked: it is a link that leads nowhere\nlocked/a.json: permission to read it is denied\n",
    ]);
  });
});

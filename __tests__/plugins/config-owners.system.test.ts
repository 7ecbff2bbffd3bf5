// Who owns a config file after a change. Only root can act as several users.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BARE, describeWith, exec, printed } from "../support/sandbox.js";

const MAIN = `import fs from "node:fs";
  import { Application } from "cmdrule";
  import { config } from "cmdrule/plugins";
  // The disk fills up after a few bytes, as often as FULL says.
  const { writeFileSync } = fs;
  let failures = Number(process.env.FULL ?? 0);
  fs.writeFileSync = (file, bytes, options) => {
    if (typeof file !== "number" || failures-- <= 0) return writeFileSync(file, bytes, options);
    fs.writeSync(file, "broken");
    throw new Error("no space left");
  };
  class Go {
    Flags(flags) {
      flags.string("host", "", "");
      flags.string("token", "", "", { secret: true });
    }
    run() {}
  }
  await new Application("tool", "1").rule(Go, "go").plugin(config({ commands: true })).run();`;

describeWith("root")("a config file", () => {
  let top, home, file;
  beforeAll(() => {
    // Other users cannot enter the sandbox.
    top = fs.mkdtempSync(join(tmpdir(), "cmdrule-owners-"));
    fs.chmodSync(top, 0o755);
    fs.cpSync(BARE + "/node_modules", join(top, "node_modules"), { recursive: true, verbatimSymlinks: true });
    fs.copyFileSync(process.execPath, join(top, "node"));
    fs.writeFileSync(join(top, "main.mjs"), MAIN);
  });
  afterAll(() => fs.rmSync(top, { recursive: true }));
  beforeEach(() => {
    home = own(fs.mkdtempSync(join(top, "home-")), 0o775);
    file = join(home, "c.toml");
    fs.writeFileSync(file, 'host = "old"\n');
    own(file, 0o660);
  });

  function own(path, mode) {
    fs.chownSync(path, 1001, 2000);
    fs.chmodSync(path, mode);
    return path;
  }
  const ownerOf = (path) => {
    const { uid, gid, mode } = fs.statSync(path);
    return `${uid}:${gid} ${(mode & 0o777).toString(8)}`;
  };
  const set = (user, line, env = {}, before = "") =>
    exec(
      "sh",
      ["-c", `${before} setpriv --reuid ${user} --regid ${user} --groups 2000 ../node ../main.mjs config set ${line}`],
      {
        cwd: home,
        env: { HOME: home, ...env },
      },
    );
  const state = () => [fs.readFileSync(file, "utf8"), ownerOf(file), fs.readdirSync(home)];

  test.each([0, 1001, 1002])("keeps its owner, its group and its mode when the user %d changes it", (user) => {
    expect(set(user, "host new -config c.toml")).toEqual(printed(""));
    expect(state()).toEqual(['host = "new"\n', "1001:2000 660", ["c.toml"]]);
  });

  test("takes a secret from its owner or root, and from nobody who cannot make it private", () => {
    expect(set(1002, "token t -config c.toml")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("cannot be made private"),
    });
    expect(state()).toEqual(['host = "old"\n', "1001:2000 660", ["c.toml"]]);
    expect(set(0, "token t -config c.toml")).toEqual(printed(""));
    expect(ownerOf(file)).toBe("1001:2000 600");
  });

  test("keeps its hard link", () => {
    fs.linkSync(file, join(home, "other.toml"));
    expect(set(1001, "host a -config c.toml")).toEqual(printed(""));
    expect(fs.readFileSync(join(home, "other.toml"), "utf8")).toBe('host = "a"\n');
  });

  test("gets its old text back if a write in place fails, or else that text is kept in a copy", () => {
    expect(set(1002, "host new -config c.toml", { FULL: "1" }).stderr).toContain("no space left");
    expect(state()).toEqual(['host = "old"\n', "1001:2000 660", ["c.toml"]]);
    const [copy] = /\S+\.bak/.exec(set(1002, "host new -config c.toml", { FULL: "2" }).stderr)!;
    expect(fs.readFileSync(copy, "utf8")).toBe('host = "old"\n');
  });

  test("in a folder that is not writable is left alone, and the error says why", () => {
    fs.chmodSync(home, 0o755);
    expect(set(1002, "host new -config c.toml")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining(`${home} is not writable`),
    });
  });

  test("that root makes in a user's home is that user's, in private folders", () => {
    expect(set(0, "token t")).toEqual(printed(""));
    expect([".config", ".config/tool", ".config/tool/config.toml"].map((path) => ownerOf(join(home, path)))).toEqual([
      "1001:2000 700",
      "1001:2000 700",
      "1001:2000 600",
    ]);
  });

  describeWith("mounts")("that is mounted by itself", () => {
    test("is written in place", () => {
      fs.writeFileSync(join(home, "mounted.toml"), "");
      const mounting = `unshare --mount sh -c 'mount --bind c.toml mounted.toml && exec "$@"' sh`;
      expect(set(1001, "host new -config mounted.toml", {}, mounting)).toEqual(printed(""));
      expect(state()).toEqual(['host = "new"\n', "1001:2000 660", ["c.toml", "mounted.toml"]]);
    });
  });
});

// Follows the tutorial step by step, as a reader with an empty home folder would.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { blocksOf, fileOf, stepsOf } from "../support/manual.js";
import { describeWith, ENV, exec, folder, must, ROOT, TARBALL } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

const home = folder({}, process.env.SANDBOX);
const npmSetting = (name) => must("npm", ["config", "get", name], home).trim();
const env = {
  // The machine's settings for npm, such as its registry, still apply.
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => /^npm_config_|_proxy$|^NODE_EXTRA/i.test(name))),
  npm_config_userconfig: npmSetting("userconfig"),
  npm_config_globalconfig: npmSetting("globalconfig"),
  npm_config_cache: npmSetting("cache"),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_prefix: join(home, "global"),
  PATH: `${home}/global/bin:${ENV.PATH}`,
  HOME: home,
};

test("each step prints what the tutorial shows", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  copyFileSync(TARBALL, join(home, `cmdrule-${version}.tgz`));
  let cwd = home;
  for (const block of blocksOf("docs/tutorial/first-program.md")) {
    if (block.language !== "console") {
      const { name, text } = fileOf(block)!;
      const path = resolve(cwd, name.replace("~", home));
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      continue;
    }
    for (const { line, output } of stepsOf(block)) {
      const { stdout } = exec("sh", ["-c", `exec 2>&1; ${line}`], { cwd, env });
      expect({ line, output: stdout.replaceAll(home, "~") }).toEqual({ line, output });
      if (line.startsWith("cd ")) cwd = join(cwd, line.slice("cd ".length));
    }
  }
}, 300_000);

describeWith("zsh")("in a new shell", () => {
  test("Tab completes the priority", async () => {
    writeFileSync(join(home, ".zshrc"), "source ~/.zfunc/_todo; PS1='ready> '");
    const session = terminal("zsh", ["--no-globalrcs"], { cwd: home, env });
    await session.waitFor("ready> ");
    session.type("todo add --priority h\t");
    await session.waitFor("igh");
    session.type("Rest && todo list | cat\r");
    await session.waitFor("Rest\thigh").finally(session.close);
    expect(session.text()).toContain("Added task 4.");
  });
});

// The manual's store, on a real keyring that has a bus and a home of its own.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { blocksOf, fileOf } from "../support/manual.js";
import { describeWith, exec, folder, printed } from "../support/sandbox.js";
import { build, project } from "../support/shipping.js";

const files = blocksOf("docs/guides/config.md", "ts").map(fileOf);
const textOf = (name: string) => files.find((file) => file?.name === name)!.text;

describeWith("gnome-keyring-daemon", "dbus-run-session").each([
  ["from source", "--import @oxc-node/core/register src/main.ts"],
  ["built", "dist/main.js"],
])("the keychain of a program that is %s", (_form, start) => {
  const cwd = project(
    { "src/main.ts": textOf("vault.ts"), "src/keychain.ts": textOf("keychain.ts") },
    { dependencies: { "@napi-rs/keyring": "*" } },
  );
  const HOME = folder();
  const env = { HOME, XDG_RUNTIME_DIR: folder() };
  const vault = `vault() { node ${start} "$@"; }`;
  const inSession = (script: string) => {
    const unlock = "printf password | gnome-keyring-daemon --unlock --components=secrets";
    const shell = ["bash", "-ec", `${vault}; ${unlock} >/dev/null; exec 2>&1; ${script}`];
    const { exitCode, stdout } = exec("dbus-run-session", ["--", ...shell], { cwd, env });
    return { exitCode, stdout, stderr: "" };
  };
  const settings = () => readFileSync(join(HOME, ".config/vault/config.toml"), "utf8");

  beforeAll(() => expect(build(cwd)).toMatchObject({ exitCode: 0 }));

  test("keeps a secret from one login to the next, and forgets it at unset", () => {
    expect(inSession("echo hunter2 | vault config set token -")).toEqual(printed(""));
    const referring = settings();
    expect(referring).toMatch(/^token = "secret-store:token-[\w-]+"\n$/);
    expect(inSession("vault status")).toEqual(printed("a token of 7 characters\n"));
    expect(
      inSession(`vault config unset token; echo '${referring}' > old.toml; vault status --config old.toml`),
    ).toEqual(
      printed(
        "vault: warning: cannot read --token from the secret store: it is not there; store it again\n" +
          "a token of 0 characters\n",
      ),
    );
  });

  test("refuses a secret where there is no keyring, and names the variable", () => {
    const noBus = { ...env, DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(HOME, "no-bus")}` };
    expect(exec("bash", ["-c", `${vault}; vault config set token hunter2`], { cwd, env: noBus })).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("set VAULT_TOKEN instead"),
    });
    expect(settings()).toBe("");
  });
});

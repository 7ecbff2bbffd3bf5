import { Arg, Command, Flag, lazy, Rule, type PluginHost } from "cmdrule";
import { config } from "cmdrule/plugins";
import { folder } from "../support/files.js";
import { echo, newApp } from "../support/programs.js";

class Root {
  @Flag("") profile = "dev";
}

@Rule("<target>")
class Deploy extends Command {
  @Flag("") region = "us";
  @Flag("") jobs = 1;
  maker = "new";

  run(@Arg() target: string) {
    return [target, this.region, this.jobs, this.maker, this.context.parent(Root).profile].join();
  }
}

test.each([
  ["add", (app) => app.add(Deploy, "deploy")],
  [
    "a lazy add",
    (app) =>
      app.add(
        lazy(async () => Deploy),
        "deploy",
      ),
  ],
  ["folder", (app) => app.folder(folder({ "deploy.js": "" }), { load: async () => ({ default: Deploy }) })],
])("a plugin's %s gives a command of the program's own", async (_way, install: (app: Required<PluginHost>) => void) => {
  const create = (Class) => Object.assign(new Class(), { maker: "create" });
  const app = newApp({ envPrefix: "APP", create }).root(Root).plugin(config()).plugin({ name: "more", install });
  const cwd = folder({ "c.toml": 'profile = "prod"\n[deploy]\njobs = 4' });
  expect(await app.invoke("deploy blog -config c.toml", { cwd, env: { APP_REGION: "eu" } })).toMatchObject({
    stdout: "blog,eu,4,create,prod\n",
    stderr: "",
  });
  expect((await app.describe()).commands.find(({ name }) => name === "deploy")).toMatchObject({ origin: "user" });
});

test("a name that is taken is refused, and the program goes on working", async () => {
  const app = newApp().rule(echo(), "deploy");
  expect(() => app.plugin({ name: "more", install: (host) => host.add!(Deploy, "deploy") })).toThrow("used twice");
  expect(await app.invoke("deploy")).toMatchObject({ exitCode: 0 });
});

test("context.parent says when it was given another copy of the class", async () => {
  const app = newApp()
    .root(class Root {})
    .add(Deploy, "deploy");
  expect((await app.invoke("deploy x")).stderr).toContain("another copy");
});

import { Arg, Around, Command, emit, Flag, runCommand } from "cmdrule";
import { jsonOutput } from "cmdrule/plugins";
import { doing, holder, newApp } from "../support/programs.js";

function program(inner: string, options = {}, runOptions = {}) {
  const entered: string[] = [];
  class Root {
    @Flag("") profile = "dev";
    @Flag("") region = "eu";
    @Around() lock(next) {
      entered.push(this.profile);
      return next();
    }
  }
  class Build extends Command {
    @Flag("") minify = false;
    async run(@Arg() outcome = "") {
      if (outcome === "false") return false;
      if (outcome === "emit") return emit(this.context, { a: 1 }, () => "text");
      const { profile, region } = this.context.parent(Root);
      return [profile, region, this.minify, this.context.cwd, this.context.env.KEPT].join();
    }
  }
  const Deploy = doing(
    async (context) => `${String(await runCommand(context, inner, runOptions))} then ${context.parent(Root).profile}`,
  );
  const app = newApp({ envPrefix: "APP", ...options })
    .root(Root)
    .rule(Build, "build", "[<outcome>]")
    .rule(Deploy, "deploy")
    .plugin(jsonOutput());
  app.use((_context, next) => (entered.push("use"), next()));
  return {
    entered,
    deploy: (flags = "") => app.invoke(`deploy -profile prod -region us ${flags}`, { cwd: "/a", env: { KEPT: "k" } }),
  };
}

test("the inner command shares what is above both, and enters none of it again", async () => {
  const { deploy, entered } = program("build", {}, { cwd: "b", env: { APP_MINIFY: "1", APP_PROFILE: "ignored" } });
  expect([(await deploy()).stdout, entered]).toEqual(["prod,us,true,/a/b,k then prod\n", ["use", "prod"]]);
});

const instances = new Map();
test.each([
  ["new instances", {}],
  ["one instance", { create: (Class) => instances.get(Class) ?? instances.set(Class, new Class()).get(Class) }],
])("a shared flag on the inner line wins, and the outer command keeps its own, with %s", async (_name, options) => {
  const { deploy, entered } = program("build -profile test", options);
  expect([(await deploy()).stdout, entered]).toEqual(["test,us,false,/a,k then prod\n", ["use", "prod", "test"]]);
});

test("-json reaches the inner command's emit, and the inner line may turn it off", async () => {
  expect((await program("build emit").deploy("-json")).stdout).toBe('{"a":1}\n"undefined then prod"\n');
  expect((await program("build emit -no-json").deploy("-json")).stdout).toBe('text\n"undefined then prod"\n');
});

test("a verdict is thrown", async () => {
  expect(await program("build false").deploy()).toMatchObject({
    exitCode: 1,
    stdout: "",
    stderr: 'myapp: "myapp build" failed\n',
  });
});

test("a usage error names the inner command", async () => {
  expect(await program("build -minfy").deploy()).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/^myapp: running "myapp build": unknown flag -minfy.*\nUsage: myapp build /),
  });
});

test("a deprecated action warns, as it does when it is typed", async () => {
  const Old = holder((fs) => fs.action("list", "", () => "a b", { deprecated: "use ls" }));
  const app = newApp()
    .rule(Old, "old")
    .rule(doing(String), "old ls")
    .rule(
      doing((context) => runCommand(context, "old -list")),
      "outer",
    );
  const typed = await app.invoke("old -list");
  expect(typed.stderr).toContain("-list is deprecated: use ls");
  expect(await app.invoke("outer")).toEqual(typed);
});

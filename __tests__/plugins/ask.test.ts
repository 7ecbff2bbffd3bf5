import { Command, Embed, Flag, runCommand, types } from "cmdrule";
import { ask, config, prompts } from "cmdrule/plugins";
import { folder } from "../support/files.js";
import { doing, newApp, refused } from "../support/programs.js";

const even = types.async(async (text) => (Number(text) % 2 ? new Error("it is odd") : Number(text)));

class Paging extends Command {
  @Flag("How many.") limit = 10;
}

class Wizard extends Command {
  @Flag("The name.") name = "";
  @Flag("Where.") region = "eu";
  @Flag("The port.", { type: types.int }) port?: number;
  @Flag("How long.", { type: types.duration }) wait?: number;
  @Flag("Add tests?") tests = true;
  @Flag("Tags.") tags = ["a"];
  @Flag("Which way.", { type: types.choice("up", "down") }) way?: string;
  @Flag("An even number.", { type: even }) even?: number;
  @Flag("The token.", { secret: true, type: types.line }) token?: string;
  @Flag("The pin.", { secret: true }) pin = "Zq9";
  @Embed() paging = new Paging();
  plain = "";
  held!: Flag<number>;

  Flags(fs) {
    this.held = fs.int("held", 1, "A held flag.");
    fs.exclusive(fs.lookup("region"), fs.bool("anywhere", false, ""));
  }
}

/** Asks for one field, and gives the value, the field and the flag's source. */
function asking(field: string, options?, plugin = prompts()) {
  class Asking extends Wizard {
    async run() {
      const value = await ask(this as never, field as never, options);
      return [value, field === "held" ? this.held.value : this[field], this.context.lookup(field)?.source];
    }
  }
  const app = newApp({ style: "gnu", envPrefix: "APP" })
    .rule(Asking, "go")
    .rule(
      doing((context) => runCommand(context, "go")),
      "outer",
    )
    .plugin(config())
    .plugin(plugin);
  return (line = "go", answers?: string[], more = {}) => app.invoke(line, { answers, ...more });
}

test.each([
  ["name", undefined, ["", "blog"], "blog", "The name.\nA value is required.\nThe name.\n"],
  ["name", { message: "Name?", default: "site" }, [""], "site", "Name? (site)\n"],
  ["region", undefined, [""], "eu", "Where. (eu)\n"],
  ["region", { choices: ["us", "asia"] }, ["eu", "us"], "us", "Where.\nChoose from: us, asia.\nWhere.\n"],
  ["port", undefined, ["x", "80"], 80, expect.stringContaining("expected a whole number")],
  ["port", { choices: [80, 443] }, ["443"], 443, "The port.\n"],
  ["wait", { choices: ["90s"], default: 90_000 }, [""], 90_000, "How long. (90s)\n"],
  ["tests", undefined, ["maybe", "No"], false, "Add tests? [Y/n]\nAnswer yes or no.\nAdd tests? [Y/n]\n"],
  ["tests", { default: false }, [""], false, "Add tests? [y/N]\n"],
  ["tags", { choices: ["a", "b", "c"] }, ["b,c"], ["b", "c"], "Tags. (a)\n"],
  ["tags", undefined, [""], ["a"], "Tags. (a)\n"],
  ["tags", { choices: ["b"] }, [""], [], "Tags.\n"],
  ["way", undefined, ["left", "up"], "up", expect.stringContaining("up, down")],
  ["even", undefined, ["3", "4"], 4, expect.stringContaining("it is odd")],
  ["token", undefined, ["pasted"], "pasted", "The token.\n"],
  ["pin", undefined, [""], "Zq9", "The pin.\n"],
  ["held", undefined, ["7"], 7, "A held flag. (1)\n"],
])("asks for %s with %j, and takes %j", async (field, options, answers, value, stderr) => {
  for (const line of ["go", "outer"])
    expect(await asking(field, options)(line, answers)).toMatchObject({ result: [value, value, "prompt"], stderr });
});

test("asks nothing if any source gave the flag, or one that excludes it", async () => {
  const run = asking("region", { choices: ["us", "eu"] });
  const HOME = folder({ ".config/myapp/config.toml": 'region = "us"' });
  expect(await run("go --region us", ["eu"])).toMatchObject({ result: ["us", "us", "argv"], stderr: "" });
  expect(await run("go", ["eu"], { env: { APP_REGION: "us" } })).toMatchObject({ result: ["us", "us", "env"] });
  expect(await run("go", ["eu"], { env: { HOME } })).toMatchObject({ result: ["us", "us", "config"] });
  expect(await run("go --anywhere", ["us"])).toMatchObject({ result: ["eu", "eu", "default"], stderr: "" });
});

test("refuses a given value that is not among the choices, and shows no secret", async () => {
  expect(await asking("region", { choices: ["asia"] })("go", [], { env: { APP_REGION: "asai" } })).toMatchObject(
    refused("invalid-value", 'APP_REGION): expected one of asia. Did you mean "asia"?'),
  );
  expect(await asking("tags", { choices: ["a"] })("go --tags a --tags z")).toMatchObject(
    refused("invalid-value", '"z"'),
  );
  expect(await asking("wait", { choices: ["90s"] })("go --wait 1m30s")).toMatchObject({ exitCode: 0 });
  const { exitCode, stderr } = await asking("pin", { choices: ["Zq1"] })("go --pin Zq2");
  expect([exitCode, stderr.includes("Zq")]).toEqual([2, false]);
  expect((await asking("name", { choices: [] })("go", ["a"])).stderr).toContain("nothing to choose from for --name");
});

test.each([
  ["go", undefined, {}],
  ["go", [], {}],
  ["go --no-input", ["x"], {}],
  ["outer --no-input", ["x"], {}],
  ["go", ["x"], { env: { CI: "1" } }],
])("gives the default or a usage error if nobody can be asked: %s %j %j", async (line, answers, more) => {
  expect(await asking("tags")(line, answers, more)).toMatchObject({ result: [["a"], ["a"], "default"], stderr: "" });
  expect((await asking("port", { default: 0 })(line, answers, more)).result).toEqual([0, 0, "default"]);
  expect(await asking("way", { default: "left" })(line, answers, more)).toMatchObject(refused("missing-flag"));
  expect(await asking("name")(line, answers, more)).toMatchObject(refused("missing-flag", "missing --name"));
});

test("questions that overlap take turns, one is put once, and an embedded object can ask", async () => {
  class Many extends Wizard {
    run() {
      this.region = "guessed";
      return Promise.all([ask(this, "name"), ask(this, "name"), ask(this, "region"), ask(this.paging, "limit")]);
    }
  }
  const { result } = await newApp()
    .root(Many)
    .plugin(prompts())
    .invoke([], { answers: ["blog", "", "5"] });
  expect(result).toEqual(["blog", "blog", "guessed", 5]);
});

test("says what the program lacks", async () => {
  expect((await asking("name", {}, { name: "other" })("go --name a")).stderr).toContain("ask needs the prompts plugin");
  expect((await asking("plain")()).stderr).toContain("Asking.plain is no flag");
  await expect(ask({} as never, "name" as never)).rejects.toThrow("extend Command");
});

test.each([types.line, types.contents])(
  "a required secret that names a file is asked for as text: %#",
  async (type) => {
    class Login {
      @Flag("The token.", { type, secret: true, required: true }) token!: string;
      run() {
        return this.token;
      }
    }
    expect(
      (
        await newApp()
          .root(Login)
          .plugin(prompts())
          .invoke([], { answers: ["pasted"] })
      ).result,
    ).toBe("pasted");
  },
);

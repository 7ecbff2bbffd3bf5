import { Around, Command, DefinitionError, Embed, Flag, lazy, Rule, types } from "cmdrule";
import { config } from "cmdrule/plugins";
import { echo, newApp, refused, thrownBy } from "../support/programs.js";

class Reporting {
  run() {
    return JSON.parse(JSON.stringify(this));
  }
}

const resultOf = async (Class, line = "", env = {}) =>
  (await newApp({ envPrefix: "APP" }).root(Class).invoke(line, { env })).result;
const faultOf = async (Class) => (await newApp().root(Class).invoke("")).stderr;

describe("@Flag", () => {
  class Serve extends Reporting {
    @Flag("Change nothing.", { short: "n" }) dryRun = false;
    @Flag("", { name: "label" }) tags: string[] = [];
    @Flag("", { required: true }) url!: string;
    @Flag("", { type: types.count, short: "v" }) verbose?: number;
    @Flag("", { type: types.path }) file = "~/tasks.json";
  }

  test("fills fields, by their own types", async () => {
    expect(await resultOf(Serve, "-n -label a -label b -vv", { APP_URL: "u", HOME: "/home/a" })).toEqual({
      dryRun: true,
      tags: ["a", "b"],
      url: "u",
      verbose: 2,
      file: "/home/a/tasks.json",
    });
    expect(await resultOf(Serve, "-url u -file /x")).toMatchObject({ verbose: 0, file: "/x" });
  });

  test("reaches help and config, and shows a home folder as typed", async () => {
    const app = newApp().root(Serve).plugin(config());
    expect((await app.invoke("-h")).stdout).toMatch(/-n, -dry-run +Change nothing.*default: ~\/tasks.json/s);
    expect((await app.invoke("-config -", { stdin: 'url = "file"' })).result).toMatchObject({ url: "file" });
    await app.check({ strict: true });
  });

  test("needs a type for a field with no value", async () => {
    class Port extends Reporting {
      @Flag("") port!: number;
    }
    expect(await faultOf(Port)).toContain("the field port shows no type");
  });

  test("comes before Flags, a base class's first, and a subclass replaces a field's flag", async () => {
    class Base extends Reporting {
      @Flag("Old.") a = 1;
      @Flag("") b = 1;
    }
    class Derived extends Base {
      @Flag("New.", { short: "x" }) override a = 2;
      Flags(fs) {
        fs.bool("c", false, "");
      }
    }
    const flagsOf = async (Class) =>
      (await newApp({ flagOrder: "declared" }).root(Class).describe()).flags.map(
        ({ name, description }) => name + description,
      );
    expect([await flagsOf(Derived), await flagsOf(Base)]).toEqual([
      ["b", "aNew.", "c"],
      ["aOld.", "b"],
    ]);
  });

  test("is named in constraints", async () => {
    const constrained = (...names) =>
      class extends Serve {
        Flags(fs) {
          fs.exclusive(...names);
        }
      };
    expect(await newApp().root(constrained("dry-run", "verbose")).invoke("-nv -url u")).toMatchObject(
      refused("conflict"),
    );
    expect(await faultOf(constrained("dryRun", "verbose"))).toContain('Did you mean "dry-run"?');
  });
});

test("@Embed takes in an object's fields and Flags, under a prefix", async () => {
  class Connection {
    @Flag("", { short: "H", env: "HOST" }) host = "local";
    @Flag("") socket = "";
    port = 1;
    Flags(fs) {
      fs.bind(this, "port", "");
      fs.exclusive("host", "socket");
    }
  }
  class Copy extends Reporting {
    @Embed() from = new Connection();
    @Embed({ prefix: "db" }) to = new Connection();
  }
  expect(await resultOf(Copy, "-H a", { DB_HOST: "b", APP_DB_PORT: "2" })).toMatchObject({
    from: { host: "a", port: 1 },
    to: { host: "b", port: 2 },
  });
  expect(await newApp().root(Copy).invoke("-db-host a -db-socket b")).toMatchObject(
    refused("conflict", "-db-host and -db-socket"),
  );
});

describe("@Rule", () => {
  const Greet = Rule("<name>", { aliases: ["g"] })(
    class {
      run(name: string) {
        return name;
      }
    },
  );

  test("gives add the usage string and the options, lazily too", async () => {
    const app = newApp()
      .add(Greet, "a greet")
      .add(
        lazy(async () => Greet),
        "b greet",
      );
    expect([(await app.invoke("a g x")).result, (await app.invoke("b g y")).result]).toEqual(["x", "y"]);
  });

  test("is refused by rule, and is not inherited", async () => {
    expect(thrownBy(() => newApp().rule(Greet, "greet", "<name>")).message).toContain("app.add(Class, name)");
    expect(
      (
        await newApp()
          .rule(
            lazy(async () => Greet),
            "greet",
            "<name>",
          )
          .invoke("greet a")
      ).error,
    ).toBeInstanceOf(DefinitionError);
    expect(thrownBy(() => newApp().add(class extends Greet {}, "sub")).message).toContain("has no @Rule");
  });

  test("is what the strict check points to for a static usage", async () => {
    const app = newApp().rule(Object.assign(echo(), { usage: "<a>" }), "go");
    await expect(app.check({ strict: true })).rejects.toThrow("static usage is never read; put it in @Rule");
  });
});

test("@Around wraps run inside the middleware, from the root down, and only for a run", async () => {
  const order: string[] = [];
  const noting = (name: string, next) => (order.push(name), next());
  class Root {
    @Flag("") profile = "dev";
    @Around() wrap(next) {
      return noting(this.profile, next);
    }
  }
  class Base extends Command {
    @Around() first(next) {
      return noting("base", next);
    }
  }
  class Go extends Base {
    @Around() async second(next) {
      await noting("own", next);
    }
    run() {
      return "done";
    }
  }
  const app = newApp()
    .root(Root)
    .rule(Go, "go", "", { use: [(_context, next) => noting("rule", next)] });
  for (const line of ["go -h", "go -x", "help go"]) await app.invoke(line);
  expect((await app.invoke("go -profile prod")).stdout).toBe("done\n");
  expect(order).toEqual(["rule", "prod", "base", "own"]);
});

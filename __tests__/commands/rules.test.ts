import { Application, Arg, Command, DefinitionError, lazy, Params, Rest, types } from "cmdrule";
import { doing, echo, holder, newApp, refused, thrownBy } from "../support/programs.js";

class Pair {
  run(@Arg() key: string, @Arg(types.int) count = 1, @Rest(types.number) rates: number[] = []) {
    return [key, count, rates];
  }
}

describe("arguments", () => {
  const app = newApp().rule(Pair, "pair", "<key> [<count>] [<rate>]");

  test.each([
    ["k", ["k", 1, []]],
    ["k -2", ["k", -2, []]],
    ["'' 2 1.5 3", ["", 2, [1.5, 3]]],
  ])("pair %s", async (line, result) => expect((await app.invoke(`pair ${line}`)).result).toEqual(result));

  test.each([
    ["", "missing-argument", "missing argument <key>"],
    ["k x", "invalid-value", '"x" for <count>'],
    ["k 1 2 x", "invalid-value", '"x" for <rate>'],
  ])("pair %s is %s", async (line, code, text) =>
    expect(await app.invoke(`pair ${line}`)).toMatchObject(refused(code, text)),
  );

  test.each(["<f>...", "<f...>", "[<f>...]", "[f...]", "[<f>]..."])(
    "with no marks, %s gives an array",
    async (usage) => {
      const plain = newApp().rule(echo(), "go", usage);
      expect(await plain.invoke("go a b")).toMatchObject({ result: { args: [["a", "b"]] } });
      expect((await plain.invoke("go")).exitCode).toBe(usage.startsWith("<") ? 2 : 0);
    },
  );

  test("a surplus argument is refused, and a pasted dash is pointed out", async () => {
    const one = newApp().rule(echo(), "go", "<a>");
    expect(await one.invoke("go a b")).toMatchObject(
      refused("extra-argument", 'unexpected argument "b"\nUsage: myapp go <a>\n'),
    );
    expect(await one.invoke("go –verbose a")).toMatchObject(refused("extra-argument", 'The dash in "–verbose"'));
    expect(await one.invoke("—help")).toMatchObject(refused("unknown-command", 'The dash in "—help"'));
  });

  test("strict: false fills a missing string and drops a surplus, and a rule overrides the application", async () => {
    const loose = newApp({ strict: false })
      .rule(echo(), "go", "<a> [<b>]")
      .rule(echo(), "int", "<n>", { params: [Arg(types.int)] })
      .rule(echo(), "tight", "<a>", { strict: true });
    expect(await loose.invoke("go")).toMatchObject({ result: { args: ["", undefined] } });
    expect(await loose.invoke("go 1 2 3")).toMatchObject({ result: { args: ["1", "2"] } });
    expect(await loose.invoke("int")).toMatchObject(refused("missing-argument"));
    expect(await loose.invoke("tight")).toMatchObject(refused("missing-argument"));
  });
});

describe("marks", () => {
  test("reflect-metadata holds them, and subclasses inherit them unless they have their own", async () => {
    class Same extends Pair {}
    class Override extends Pair {
      run(key: string, count: number) {
        return [count, key];
      }
    }
    class Own extends Pair {
      run(@Arg() key: string) {
        return [key];
      }
    }
    const usage = "<key> <count> [<rate>]";
    const app = newApp()
      .rule(Same, "same", usage)
      .rule(Override, "override", usage)
      .rule(Own, "own", "<key>")
      .rule(Pair, "pair", usage);
    expect(Reflect.getMetadataKeys(Same.prototype, "run")).toContain(Symbol.for("cmdrule.params"));
    expect((await app.invoke("same k 2")).result).toEqual(["k", 2, []]);
    expect((await app.invoke("override k 2")).result).toEqual([2, "k"]);
    expect((await app.invoke("own k")).result).toEqual(["k"]);
  });

  test.each([
    ["the prototype", (Class) => [Class.prototype, "run"]],
    ["the method", (Class) => [Class.prototype.run, undefined]],
  ])("those that cmdrule 0.1 kept in Reflect, for %s, are read", async (_, placeOf) => {
    class Add {
      run(a, b) {
        return a + b;
      }
    }
    const [owner, key] = placeOf(Add);
    Reflect.defineMetadata(Symbol.for("cmdrule.params"), [Arg(types.int), Arg(types.int)], owner, key);
    expect((await newApp().rule(Add, "add", "<a> <b>").invoke("add 1 2")).result).toBe(3);
  });

  test("@Params marks the method", async () => {
    class Sum {
      @Params(Arg(types.int), Rest(types.int))
      run(first: number, others: number[]) {
        return String(others.reduce((a, b) => a + b, first));
      }
    }
    expect((await newApp().rule(Sum, "sum", "<a> <b>...").invoke("sum 1 2 3")).stdout).toBe("6\n");
  });
});

describe("rule throws a DefinitionError that names the class", () => {
  class RestFirst {
    run(@Rest() _all: string[], @Arg() _last: string) {}
  }
  class HalfMarked {
    run(@Arg() _a: string, _b: string) {}
  }
  class WrongType {
    // @ts-expect-error The check at run time is for code that skips the compiler's.
    run(@Arg() _n: number) {}
  }
  class NoRun {}
  const Echo = echo();

  test.each<[{ name: string }, string, string, string]>([
    [RestFirst, "go", "<a> [<b>]", "only required single ones may follow"],
    [HalfMarked, "go", "<a> <b>", "parameter 2 of run has no decorator"],
    [WrongType, "go", "<n>", "is declared as number, but its decorator gives string"],
    [Pair, "go", "<a>", "run has 3 decorated parameters but the usage string names 1"],
    [NoRun, "go", "<a>", "no run method"],
    [Echo, "go", "<a>... [<b>]", "only required single words may follow"],
    [Echo, "go", "<a>... <b>...", "only required single words may follow"],
    [Echo, "go", "<a> <a>", "two arguments are named a"],
    [Echo, "go", "<a", "malformed"],
    [Echo, "go", "a", "malformed"],
    [Echo, "taken", "", 'the name "taken" is used twice'],
    [Echo, "t", "", 'the name "t" is used twice'],
  ])("%p as %s %s", (Class, name, usage, text) => {
    const app = newApp().rule(Echo, "taken", "", { aliases: ["t"] });
    const error = thrownBy(() => app.rule(Class as never, name, usage));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toContain(text);
    expect(error.stack).toContain(`${Class.name} (command "${name}")`);
  });
});

test.each<[string, (app: Application) => unknown]>([
  ["cannot name a command", (app) => app.rule(echo(), "add <key>")],
  ["cannot name a command", (app) => app.rule(echo(), "")],
  ["cannot name a command", (app) => app.rule(echo(), "-x")],
  ["a command is a class", (app) => app.rule({} as never, "go")],
  [
    "already the default",
    (app) => app.rule(echo(), "a", "", { default: true }).rule(echo(), "b", "", { default: true }),
  ],
  ["both claim a bare line", (app) => app.root(echo()).rule(echo(), "a", "", { default: true })],
  ["both claim a bare line", (app) => app.rule(echo(), "a", "", { default: true }).root(echo())],
  ["used twice", (app) => app.root(echo()).root(echo())],
  ["are arrays", (app) => app.rule(echo(), "a", "", { aliases: "b" as never })],
  ["is a topic", (app) => app.topic("a", "").rule(echo(), "a b")],
])("DefinitionError: %s", (text, define) => {
  expect(thrownBy(() => define(newApp()))).toMatchObject({
    name: "DefinitionError",
    message: expect.stringContaining(text),
  });
});

describe("faults that show only later", () => {
  class Empty {}
  class Early extends Command {
    home = this.context.cwd;
    run() {}
  }
  const app = newApp()
    .root(holder((fs) => fs.bool("global", false, "")))
    .rule(Empty, "empty")
    .rule(
      echo((fs) => fs.bool("global", false, "")),
      "twice",
    )
    .rule(
      lazy(async () => ({}) as never),
      "broken",
    )
    .rule(
      doing(() => "fine"),
      "fine",
    );

  test.each([
    ["empty", 'Empty (command "empty"): it has no run method and no subcommands'],
    ["help empty", "no run method"],
    ["twice", 'Echo (command "twice"): the flag -global is declared twice'],
    ["broken", "gave no class"],
  ])("%s", async (line, text) => {
    expect(await app.invoke(line)).toMatchObject({
      exitCode: 1,
      error: expect.any(DefinitionError),
      stderr: expect.stringContaining(text),
    });
  });

  test("check lists them all, and the other commands still run", async () => {
    await expect(app.check()).rejects.toThrow(/"empty".*\n.*"twice".*\n.*"broken"/);
    await expect(newApp().rule(echo(), "go").check()).resolves.toBeUndefined();
    expect((await app.invoke("fine")).stdout).toBe("fine\n");
  });

  test("Flags as a field is not silently ignored", async () => {
    class Field {
      Flags = () => {};
      run() {}
    }
    expect((await newApp().rule(Field, "go").invoke("go")).stderr).toContain("Flags is a field; make it a method");
  });

  test("context cannot be used during construction", async () => {
    expect((await newApp().rule(Early, "go").invoke("go")).stderr).toContain(
      "Early uses this.context before it is set",
    );
  });
});

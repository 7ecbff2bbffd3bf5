import { Arg, Command, lazy, types, type FlagSet } from "cmdrule";
import { completion, docs } from "cmdrule/plugins";
import { echo, holder, newApp } from "../support/programs.js";

const faultsOf = async (app) => {
  await app.check();
  return app.check({ strict: true }).then(
    () => [],
    (error) => error.message.split("\n"),
  );
};

class Base extends Command {
  Flags(fs: FlagSet) {
    fs.bool("dry-run", false, "");
  }
}

describe("a mistake that the plain check passes is reported with its command, its class and its fix", () => {
  class EarlyValue {
    loud = false;
    Flags(fs) {
      this.loud = fs.bool("loud", false, "").value;
    }
    run() {}
  }
  class LowerCase {
    flags(_fs) {}
    run() {}
  }
  class StaticFlags {
    static flags = {};
    run() {}
  }
  class NoSuper extends Base {
    Flags() {}
    run() {}
  }
  class Description {
    description = "Go.";
    run() {}
  }
  class Examples {
    examples = ["myapp go"];
    run() {}
  }
  class Unmarked {
    run(_name, _count = 1) {}
  }
  class Swapped {
    run(@Arg() _count: string, @Arg() _name = "") {}
  }

  test.each<[{ name: string }, string]>([
    [EarlyValue, "read .value in run"],
    [LowerCase, "rename it Flags"],
    [StaticFlags, "in a method Flags(fs)"],
    [NoSuper, "leaves out -dry-run of Base; call super.Flags(fs)"],
    [Description, "description is a field"],
    [Examples, "examples is a field"],
    [Unmarked, "<count> has a number default but no decorator"],
    [Swapped, "in the same order"],
  ])("%p", async (Class, fix) => {
    const faults = await faultsOf(newApp().rule(Class as never, "db go", "<name> [<count>]" as string));
    expect(faults).toEqual([expect.stringContaining(fix)]);
    expect(faults[0]).toContain(`${Class.name} (command "db go"): `);
  });

  test("run as a field, and a lazy rule with no summary", async () => {
    class Root {
      run = () => {};
    }
    expect(
      await faultsOf(
        newApp()
          .root(Root)
          .rule(
            lazy(async () => echo()),
            "go",
          ),
      ),
    ).toEqual([
      "Root (the root command): run is a field, so it is never called; make it a method",
      expect.stringMatching(/^Echo \(command "go"\): .* give its rule a summary$/),
    ]);
  });
});

const withExample = (example: string) =>
  newApp().rule(
    Object.assign(
      echo((fs) => [fs.func("n", "", () => new Error("converted")), fs.string("to", "", "", { required: true })]),
      { examples: [example] },
    ),
    "db go",
    "[<a>]",
  );

test.each([
  ["myapp db og", 'unknown command "og"'],
  ["myapp help db nosuch", 'unknown command "nosuch"'],
  ["myapp db go -x | cat", "unknown flag -x"],
  ["# first\nmyapp db go a \\\n b", 'unexpected argument "b"'],
  ["myapp db go a '#' # why", 'unexpected argument "#"'],
])("the example %j is reported", async (example, cause) => {
  expect(await faultsOf(withExample(example))).toEqual([expect.stringContaining(cause)]);
});

test.each([
  "myapp db go -n x a | grep -v b c",
  "myapp db go a 2>log",
  "myapp db go a # b -c",
  "myapp db go $(ls -a b)",
  "myapp db help go",
  "cat x | other -y",
  "myapp db go <file>",
])("the example %j is not", async (example) => expect(await faultsOf(withExample(example))).toEqual([]));

test("a correct program has nothing to report", async () => {
  class Inherits extends Base {
    description = "text";
    examples = ["a"];
    constructor() {
      super();
      this.run = this.run.bind(this);
    }
    Flags(fs) {
      fs.bind(this, "description", "");
      fs.bind(this, "examples", "");
    }
    run(@Arg() _to: string, @Arg(types.int) _from = 1) {}
  }
  class Helper {
    description = "Fed to toString.";
    flags() {}
    toString() {
      return this.description;
    }
    run(_name, _extra = 1) {}
  }
  const app = newApp()
    .root(lazy(async () => Base))
    .rule(Inherits, "a", "<target> [<to>]")
    .rule(Helper, "b", "<name>")
    .rule(
      lazy(async () => holder(() => {})),
      "c",
      "",
      { hidden: true },
    )
    .rule(
      lazy(async () => echo()),
      "c d",
    )
    .plugin(completion())
    .plugin(docs());
  expect(await faultsOf(app)).toEqual([]);
});

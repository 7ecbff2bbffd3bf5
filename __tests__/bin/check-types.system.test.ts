import { CMDRULE, folder, node, tsconfig } from "../support/sandbox.js";

/** A comment gives the finding that its line must get. No other line may get one. */
const SOURCE = `import { Application, Arg, Flag, Params, Rule, lazy, types, type FlagSet } from "cmdrule";
import type { Imported } from "./other.js";
type Mode = "a" | "b";
enum Level { Low = "low" }

class Add { run(a: number) {} } // convert it with @Arg(types.number)
class Truth { run(a?: boolean) {} } // is boolean, but gets any string
class Choice { run(a: Mode) {} } // is Mode
class Enum { run(a: Level) {} } // is Level
class When { run(a: Date) {} } // is Date
class Sum { run(a: number[]) {} } // @Rest(types.number)
class Dots { run(...files: string[]) {} } // one nested array
class Default { run(a: number = 1) {} } // has a number default but no decorator
class Inherits extends Add {}
class Fine { run(a: string | number, b?: Imported, c?: unknown, ...d: string[]) {} }
class Converted { run(a: number) {} }

class Base { @Params(Arg(types.int)) run(a: number | string) {} }
class Override extends Base { run(name: string) {} } // by the decorator of the run that it overrides
class Alike extends Base { run(count: number) {} }

class Fields {
  ports: number[] = []; // the field ports is number[], but its flag gives any string[]
  mode = "a" as Mode; // the field mode is Mode
  typed: Mode = "a";
  sizes: number[] = [1];
  unbound: Mode = "a";
  @Flag("") private lock: "row" | "table" = "row"; // give the flag a type
  @Flag("", { type: types.choice("a", "b") }) private other: Mode = "a";
  Flags(fs: FlagSet) {
    fs.bind(this, "ports", "");
    fs.bind(this, "mode", "", { short: "m" });
    fs.bind(this, "typed", "", { type: types.choice("a", "b") });
    fs.bind(this, "sizes", "");
  }
  run() {}
}

@Rule()
class Needy { constructor(private readonly db: Imported) {} run() {} } // needs db, which will be undefined
class Created { constructor(db: Imported) {} run() {} }
class Modest { constructor(a = 1, b?: string) {} run() {} }

export default new Application("tool", "1.0.0")
  .rule(Add, "add", "<a>").rule(Truth, "truth", "[<a>]").rule(Choice, "choice", "<a>").rule(Enum, "enum", "<a>")
  .rule(lazy(async () => When), "when", "<a>", { summary: "" }).rule(Sum, "sum", "<a>...").rule(Dots, "dots", "<file>...")
  .rule(Default, "default", "[<a>]").rule(Inherits, "inherits", "<a>").rule(Fine, "fine", "<a> [<b>] [<c>] [<d>]")
  .rule(Converted, "converted", "<a>", { params: [Arg(types.int)] })
  .rule(Override, "override", "<name>").rule(Alike, "alike", "<count>").rule(Fields, "fields").add(Needy, "needy")
  .rule(Created, "created", "", { create: () => new Created("") }).rule(Modest, "modest");`;

test.each([true, false])(
  "each type that lies is found, and no other, with experimentalDecorators: %s",
  (experimentalDecorators) => {
    const cwd = folder({
      "src/app.ts": SOURCE,
      "src/other.ts": "export type Imported = string;",
      "tsconfig.json": tsconfig({ experimentalDecorators }),
    });
    const { exitCode, stdout, stderr } = node([CMDRULE, "check", "-json"], { cwd });
    expect([exitCode, stderr]).toEqual([1, ""]);
    const expected = SOURCE.split("\n").flatMap((text, index) => {
      const [, comment] = text.split(" // ");
      return comment
        ? { file: "src/app.ts", line: index + 1, severity: "error", message: expect.stringContaining(comment) }
        : [];
    });
    expect(JSON.parse(stdout).findings.sort((a, b) => a.line - b.line)).toEqual(expected);
  },
);

test("a command of a folder is blamed in its own file", () => {
  const cwd = folder({
    "tsconfig.json": tsconfig(),
    "src/app.ts":
      'import { Application } from "cmdrule"; export const app = new Application("tool", "1").folder(new URL("./commands", import.meta.url));',
    "src/commands/go.ts": "\nexport default class Go { run(name: string) {} }",
    "src/commands/none.ts": "export const one = 1;",
  });
  expect(node([CMDRULE, "check"], { cwd }).stdout).toMatch(
    /^src\/commands\/go\.ts:2: .*no @Rule.*\nsrc\/commands\/none\.ts:1: .*no class/,
  );
});

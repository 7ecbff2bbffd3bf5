// A command that runCommand builds again has all that its flags were given, and nothing is given twice.
import { Command, runCommand } from "cmdrule";
import fc from "fast-check";
import { doing, newApp } from "../support/programs.js";

class Bag {
  items: string[] = [];
  set(text: string) {
    this.items.push(text);
  }
}

function program(isShared: boolean, line: string, fresh: boolean) {
  const outside = { level: 0, texts: [] as string[], bag: new Bag() };
  const note = (text: string) => void outside.texts.push(text);
  const collecting = (prefix: string) =>
    class extends Command {
      seen = { func: [] as string[], bound: [] as string[], bool: [] as boolean[], var: new Bag(), list: [] };
      add(text: string) {
        this.seen.bound.push(text);
      }
      Flags(fs) {
        fs.string(`${prefix}-stage`, "", "");
        fs.func(`${prefix}-func`, "", (text) => void this.seen.func.push(text));
        fs.func(`${prefix}-bound`, "", this.add.bind(this));
        fs.boolFunc(`${prefix}-bool`, "", (on) => void this.seen.bool.push(on));
        fs.var(this.seen.var, `${prefix}-var`, "");
        fs.strings(`${prefix}-list`, [], "");
        fs.boolFunc(`${prefix}-inline`, "", () => outside.level++);
        fs.func(`${prefix}-same`, "", note);
        fs.var(outside.bag, `${prefix}-bag`, "");
      }
    };
  const [Root, Db] = [collecting("root"), collecting("db")];
  const view = (context) =>
    JSON.stringify([
      context.parent(Root).seen,
      context.parent(Db).seen,
      ["root", "db"].map((one) => context.lookup(`${one}-list`).value),
    ]);
  const instances = new Map([Root, Db].map((Class) => [Class, new Class()]));
  const app = newApp(isShared ? { create: (Class) => instances.get(Class) ?? new Class() } : {})
    .root(Root)
    .rule(Db, "db")
    .rule(doing(view), "db show")
    .rule(
      doing((context) => runCommand(context, "db show -root-stage again", { fresh })),
      "db relay",
    )
    .rule(
      doing(async (context) => [view(context), await runCommand(context, line, { fresh }), view(context)]),
      "db all",
    );
  return { app, outside };
}

test("for flags of every kind, on any inner line, with new instances or shared ones", async () => {
  const word = fc
    .tuple(
      fc.constantFrom("root", "db"),
      fc.constantFrom(
        "func=a",
        "func=b",
        "bound=c",
        "bool",
        "bool=false",
        "var=d",
        "var=e",
        "list=f",
        "inline",
        "same=g",
        "bag=h",
      ),
    )
    .map(([owner, flag]) => `-${owner}-${flag}`);
  const inner = fc.constantFrom(
    "db show",
    "db show -root-stage x",
    "db show -db-stage x",
    "db relay -root-stage x -db-stage x",
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(word, { maxLength: 8 }),
      inner,
      fc.boolean(),
      fc.boolean(),
      async (words, line, isShared, fresh) => {
        const [nested, direct] = [program(isShared, line, fresh), program(isShared, line, fresh)];
        const { result } = await direct.app.invoke(["db", "show", ...words]);
        expect((await nested.app.invoke(["db", "all", ...words])).result).toEqual([result, result, result]);
        expect(nested.outside).toEqual(direct.outside);
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

test("flags that write one field keep their order, the inner line wins, and a comment is no use of this", async () => {
  let level = 0;
  class Root extends Command {
    rules: string[] = [];
    mode = "";
    Flags(fs) {
      for (const name of ["x", "y"]) fs.func(name, "", (text) => void this.rules.push(name + text));
      fs.bind(this, "mode", "");
      fs.func("preset", "", (text) => void (this.mode = text));
      fs.boolFunc("v", "", () => void (level += "this flag".length && 1) /* count this flag */);
      fs.string("stage", "", "");
    }
  }
  const app = newApp()
    .root(Root)
    .rule(
      doing((context) => `${context.parent(Root).rules.join()} ${context.parent(Root).mode}`),
      "show",
    )
    .rule(
      doing((context) => runCommand(context, ["show", "-stage=x", ...context.args])),
      "all",
      "[-- <word>...]",
    );
  const seen = async (line) => (await app.invoke(`all ${line}`)).result;
  expect([await seen("-y 1 -x a -y 2 -v -preset p -mode m"), level]).toEqual(["y1,xa,y2 m", 1]);
  expect([await seen("-mode m -preset p"), await seen("-preset p -- -mode inner")]).toEqual([" p", " inner"]);
});

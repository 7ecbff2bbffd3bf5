// The flags in force at a command are worked out twice: by the parser's table, and from a description.
import { completion, docs, jsonOutput } from "cmdrule/plugins";
import fc from "fast-check";
import { flatten } from "../../src/plugins/shared/scope.js";
import { invocationOf } from "../../src/routing/invocation.js";
import { doing, echo, holder, newApp } from "../support/programs.js";

const NAMES = ["json", "input", "no-input", "dry-run", "dryRun", "j", "list"];
const PATHS = ["", "a", "a b", "a b c"];

const flag = fc.record({
  name: fc.constantFrom(...NAMES),
  alias: fc.option(fc.constantFrom(...NAMES), { freq: 2, nil: undefined }),
  kind: fc.constantFrom("bool", "string", "action"),
  local: fc.boolean(),
});
const command = fc.record({ flags: fc.array(flag, { maxLength: 2 }), excludes: fc.constantFrom(...NAMES) });

function declare(fs, path, { flags, excludes }) {
  for (const { name, alias, kind, local } of flags) {
    const options = { local, aliases: alias ? [alias] : [] };
    if (kind === "action") fs.action(name, `of ${path}`, () => {}, options);
    else fs[kind](name, undefined, `of ${path}`, options);
  }
  if (flags.length && fs.lookup(excludes)) fs.exclusive(flags[0].name, excludes);
}

test("the table and the description agree on the flags and constraints in force", async () => {
  let compared = 0;
  const property = fc.asyncProperty(
    fc.tuple(...PATHS.map(() => command)),
    fc.boolean(),
    async (commands, looseNames) => {
      const app = newApp({ looseNames }).plugin({
        name: "switches",
        prepare(fs) {
          fs.bool("json", false, "of a plugin");
          fs.bool("no-input", false, "of a plugin");
        },
      });
      for (const [index, path] of PATHS.entries()) {
        class Live extends doing((context) => invocationOf(context)!.table) {
          Flags(fs) {
            declare(fs, path, commands[index]);
          }
        }
        const options = { standalone: true };
        if (path) app.rule(Live, path, "", options);
        else app.root(Live, "", options);
      }
      const program = await app.describe().catch(() => undefined);
      fc.pre(!!program);
      for (const scope of flatten(program!).filter(({ command }) => command.origin === "user")) {
        let table;
        const spy = { name: "spy", prepare: () => ({ formatResult: (result) => ((table = result), "") }) };
        await app.plugin(spy).invoke(scope.command.path);
        const texts = (items, text) => items.map(text).sort((a, b) => a.localeCompare(b));
        expect(texts(scope.flags, (one) => `${one.name} ${one.description}`)).toEqual(
          texts(table.inForce(), (one) => `${one.name} ${one.usage}`),
        );
        expect(texts(scope.constraints, ({ flags }) => flags.join())).toEqual(
          texts(table.constraints, ({ flags }) => flags.map(({ name }) => name).join()),
        );
        compared++;
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 400),
  });
  expect(compared).toBeGreaterThan(1000);
});

test("the docs of one command list what its help does", async () => {
  const Root = holder((fs) => fs.exclusive(fs.bool("fast", false, ""), fs.bool("safe", false, "")));
  const B = echo((fs) => fs.string("json", "", "The body."));
  const app = newApp({ style: "gnu" }).root(Root).rule(B, "b").plugin(jsonOutput()).plugin(docs());
  for (const line of ["help b", "docs b"]) {
    const { stdout } = await app.invoke(line);
    expect([stdout.match(/--json/g), stdout]).toEqual([["--json"], expect.stringContaining("not with --safe")]);
  }
});

test.each([
  ["go -cache ", "files\ntrue\t\nfalse\t\n"],
  ["go -cache f", "files\nfalse\t\n"],
  ["go -cache true ", "files\n"],
])("a greedy boolean offers its words beside the argument's, after %j", async (line, reply) => {
  const Go = echo((fs) => fs.bool("cache", false, "", { greedy: true }));
  const app = newApp().rule(Go, "go", "[<file>]").plugin(completion());
  expect((await app.invoke(["__complete", "--", "fish+files", "", `myapp ${line}`])).stdout).toBe(reply);
});

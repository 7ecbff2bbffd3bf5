// The hooks by which a plugin prints results.
import { emit, table } from "cmdrule";
import { completion } from "cmdrule/plugins";
import { doing, echo, newApp } from "../support/programs.js";

const ROWS = [{ id: 1, token: "hidden" }];
const listing = table<(typeof ROWS)[0]>({ columns: ["id"], paged: true });
const program = (action, hooks) =>
  newApp()
    .root(doing(action))
    .plugin({ name: "mine", prepare: () => hooks });

test("printResult hears whether a result was emitted, and its table's columns", async () => {
  const printResult = async (result, { emitted, layout }) => `${JSON.stringify([emitted, layout ?? result])};`;
  const app = program(async (context) => (await emit(context, ROWS, listing), "last"), { printResult });
  expect((await app.invoke([])).stdout).toBe(
    '[true,{"columns":[{"field":"id"}],"paged":true,"kind":"table"}];[false,"last"];',
  );
});

test("it may leave a result to others, or render other data", async () => {
  const printResult = (result, { render, format }) => (format ? render([...result, ...result], format) : undefined);
  const app = program((context) => (void emit(context, ROWS, listing), context.log("then"), "last"), { printResult });
  expect((await app.invoke([])).stdout).toBe("1\n1\nthen\nlast\n");
});

test.each([
  [() => 3, 3, "a end:true"],
  [() => new Error("no"), 1, "a end:false"],
])("endResults comes last, even after an emit that nobody awaited", async (ending, exitCode, stdout) => {
  const hooks = {
    printResult: (result) => new Promise((resolve) => setTimeout(resolve, 5, `${result} `)),
    endResults: (isComplete) => `end:${isComplete}`,
  };
  const app = program((context) => (void emit(context, "a"), ending()), hooks);
  expect(await app.invoke([])).toMatchObject({ exitCode, stdout });
});

test("a failure of endResults fails a command that had finished, and hides no other failure", async () => {
  const endResults = jest.fn(() => Promise.reject(new Error("full")));
  expect(await program(() => {}, { endResults }).invoke([])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/had finished.*\n.*full/),
  });
  expect(endResults).toHaveBeenCalledTimes(1);
  expect((await program(() => new Error("own"), { endResults }).invoke([])).stderr).toBe("myapp: own\n");
});

test("at Tab, a type learns the command's path", async () => {
  const type = { name: "x", parse: String, complete: (_prefix, { path }) => [path.join("+")] };
  const app = newApp()
    .rule(
      echo((fs) => fs.flag(type, "x", "", "")),
      "db migrate",
    )
    .plugin(completion());
  expect((await app.invoke(["__complete", "--", "fish", "", "myapp db migrate -x "])).stdout).toBe("db+migrate\t\n");
});

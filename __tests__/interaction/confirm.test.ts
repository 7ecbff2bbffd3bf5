import { confirm, DefinitionError, isInteractive, types } from "cmdrule";
import { prompts } from "cmdrule/plugins";
import { doing, echo, holder, newApp, refused } from "../support/programs.js";

const remove = async (context) => (await confirm(context, "Delete \x1bweb?", { skip: "yes" })) && "deleted";
const app = (action = remove as (context) => unknown) =>
  newApp({ style: "gnu" })
    .root(holder((fs) => fs.bool("yes", false, "")))
    .rule(doing(action), "rm")
    .plugin(prompts());

test.each(["y", "yes", " YES "])("%j agrees", async (answer) => {
  expect(await app().invoke("rm", { answers: [answer] })).toMatchObject({
    result: "deleted",
    stderr: "Delete \\x1bweb? [y/N] \n",
  });
});

test.each(["", "no", "okay no", "yes no", "yep"])("%j cancels", async (answer) => {
  expect(await app().invoke("rm", { answers: [answer] })).toMatchObject({
    exitCode: 1,
    stdout: "",
    error: { message: "cancelled" },
  });
});

test("the flag skips the question, and is named where nobody can be asked", async () => {
  expect(await app().invoke("rm --yes")).toMatchObject({ result: "deleted", stderr: "" });
  expect(await app().invoke("rm", { stdin: "y\n" })).toMatchObject(refused("missing-flag", "pass --yes"));
  expect(await app().invoke("rm --no-input", { answers: ["y"] })).toMatchObject(refused("missing-flag"));
});

test("an unknown skip is a DefinitionError, and an aborted signal is 130", async () => {
  expect(
    (await app((context) => confirm(context, "?", { skip: "force" })).invoke("rm", { answers: ["y"] })).error,
  ).toBeInstanceOf(DefinitionError);
  expect((await app().invoke("rm", { answers: ["y"], signal: AbortSignal.abort() })).exitCode).toBe(130);
});

test("a dispatch is interactive until its answers run out", async () => {
  const twice = async (context) => [isInteractive(context), await confirm(context, "?"), isInteractive(context)];
  expect((await app(twice).invoke("rm", { answers: ["y"] })).result).toEqual([true, true, false]);
});

test("prompts use the answers in order, and ask again after a wrong one", async () => {
  const declare = (fs) => [
    fs.bool("force", false, "", { required: true }),
    fs.flag(types.int, "n", undefined, "", { required: true }),
  ];
  const asking = newApp().rule(echo(declare), "go", "<name>").plugin(prompts());
  expect((await asking.invoke("go", { answers: ["a", "yes", "x", "2"] })).result).toMatchObject({
    args: ["a"],
    flags: { force: true, n: 2 },
  });
  expect(await asking.invoke("go", { answers: ["a", "y", "x"] })).toMatchObject(refused("missing-flag", "-n"));
  expect((await asking.invoke("go", { answers: ["a", "no", "2"] })).exitCode).toBe(1);
});

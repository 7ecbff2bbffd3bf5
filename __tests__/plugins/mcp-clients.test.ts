import { type } from "arktype";
import { types } from "cmdrule";
import { completion, mcp } from "cmdrule/plugins";
import { z } from "zod";
import { echo, newApp } from "../support/programs.js";

test("an unknown name to exclude is a DefinitionError", async () => {
  await expect(
    newApp()
      .rule(echo(), "admin")
      .plugin(mcp({ exclude: ["adm"] }))
      .check(),
  ).rejects.toThrow('lists "adm"');
});

test.each([
  ["zod", z.enum(["fast", "small"])],
  ["a union of zod", z.union([z.literal("fast"), z.literal("small")]).optional()],
  ["arktype", type("'fast' | 'small'")],
])("the choices of %s reach help and completion", async (_name, schema) => {
  const app = newApp()
    .root(echo((fs) => fs.flag(types.list(schema as never), "mode", [], "")))
    .plugin(completion());
  expect((await app.invoke("-h")).stdout).toContain("one of: fast, small");
  expect((await app.invoke(["__complete", "--", "fish+files", "", "myapp -mode s"])).stdout).toBe("nofiles\nsmall\t\n");
});

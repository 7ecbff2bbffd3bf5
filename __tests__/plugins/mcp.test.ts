import { mcp } from "cmdrule/plugins";
import { echo, newApp } from "../support/programs.js";

test("a collision or an unknown name is a DefinitionError, and a list settles the collision", async () => {
  const app = (options?) => newApp().rule(echo(), "a b").rule(echo(), "a:b").plugin(mcp(options));
  await expect(app().check()).rejects.toThrow('"a b" and "a:b" would both be the MCP tool a_b');
  expect(await app({ commands: ["c"] }).invoke("mcp")).toMatchObject({
    exitCode: 1,
    error: { name: "DefinitionError" },
  });
  await expect(app({ commands: ["a b"] }).check()).resolves.toBeUndefined();
});

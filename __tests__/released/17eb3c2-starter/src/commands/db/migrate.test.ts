import assert from "node:assert/strict";
import { test } from "node:test";
import { app } from "../../app.js";

test("db migrate", async () => {
  const { exitCode, result } = await app.invoke(["db", "migrate", "value1", "value2"]);
  assert.deepEqual(result, { target: "value1", steps: "value2" });
  assert.equal(exitCode, 0);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { app } from "../app.js";

test("greet --loud uses capitals", async () => {
  const { exitCode, stdout } = await app.invoke("greet --loud world");
  assert.equal(stdout, "HELLO, WORLD!\n");
  assert.equal(exitCode, 0);
});

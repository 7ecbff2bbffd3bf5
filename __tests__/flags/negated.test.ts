import { types } from "cmdrule";
import { config } from "cmdrule/plugins";
import { mistake, reader } from "../support/flags.js";
import { echo, newApp } from "../support/programs.js";
import { folder } from "../support/files.js";

function declare(fs) {
  const minify = fs.flag(types.choice("fast", "small"), "minify", "fast", "", { negated: false });
  const tag = fs.strings("tag", ["base"], "", { negated: [] });
  fs.string("host", undefined, "", { implicit: true, negated: "none" });
  fs.exclusive(minify, tag);
}

test.each([
  ["--no-minify", { minify: false }],
  ["--no-minify --minify small", { minify: "small" }],
  ["--tag a --no-tag", { tag: [] }],
  ["--tag a --no-tag --tag b", { tag: ["b"] }],
  ["--host", { host: true }],
  ["--no-host x", { host: "none", _: ["x"] }],
  ["--no-tag --minify small", { tag: [], minify: "small" }],
  ["--no-minify=small", mistake("invalid-value", "takes no value")],
])("%s", (line, expected) => {
  for (const style of ["go", "gnu"]) expect(reader(declare, { style })(line)).toEqual(expected);
});

test.each([
  ["c.json", '{"minify": false, "tag": false, "host": true}', { minify: false, tag: [], host: true }],
  ["c.toml", "minify = false\nhost = false", { minify: false, host: "none" }],
  ["c.yaml", "minify: false\ntag: False", { minify: false, tag: [] }],
  ["c.yaml", 'host: "false"', { host: "false" }],
])("a boolean in %s stands for it: %j", async (name, text, flags) => {
  const app = newApp()
    .root(echo(declare))
    .plugin(config({ files: [name] }));
  expect((await app.invoke([], { cwd: folder({ [name]: text }) })).result).toEqual({ path: "", args: [], flags });
});

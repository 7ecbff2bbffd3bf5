// A program with every kind of flag, and with text that each format of docs must escape.
import { Arg, Rest, types } from "cmdrule";
import { completion, config, docs, mcp } from "cmdrule/plugins";
import { echo, holder, newApp } from "./programs.js";

export const HOSTILE = `.SH a | b <b>c</b> *d* \\fB "e" \`f\` &amp; 日本 🚀\n'x\n# g\n- h\n1. i\n\n  indented\n\n${"long ".repeat(40)}`;

const Everything = echo((fs) => {
  for (const name of ["string", "bool", "int", "number", "bigint", "duration", "url", "path", "json"])
    fs.flag(types[name], name, undefined, "");
  fs.strings("tag", ["a"], HOSTILE);
  fs.count("level", "");
  fs.flag(types.choice("a", "b"), "mode", undefined, "", { required: true, deprecated: true });
  fs.flag(
    types.variant({ mysql: { flags: (keys) => ({ port: keys.int("port", 1, "Its port.") }) } }),
    "backend",
    undefined,
    "",
  );
  fs.string("token", "hunter2", "", { secret: true });
  fs.bool("covert", false, "", { hidden: true });
  fs.bool("key", false, "");
}, HOSTILE);

export const app = newApp({ description: HOSTILE })
  .root(holder((fs) => fs.string("format", "", "The user's own.")))
  .rule(Object.assign(Everything, { examples: ["myapp db go '```'", ".hidden"] }), "db go", "<key> [<a|b>...]", {
    params: [Arg("A key."), Rest(types.int)],
  })
  .rule(echo(), "covert", "", { hidden: true })
  .rule(echo(), "bare")
  .topic("auth", "Signing in.")
  .plugin(config())
  .plugin(completion())
  .plugin(mcp())
  .plugin(docs());

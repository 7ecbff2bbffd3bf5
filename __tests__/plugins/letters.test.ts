import { docs } from "cmdrule/plugins";
import { echo, holder, newApp } from "../support/programs.js";

const app = newApp({ style: "gnu" })
  .root(holder((fs) => fs.bool("validate", false, "", { short: "v" })))
  .rule(
    echo((fs) => fs.string("query", "", "", { short: "q" })),
    "find",
  )
  .rule(echo(), "list")
  .plugin(docs())
  .plugin({
    name: "noise",
    prepare(fs) {
      fs.bool("verbose", false, "", { short: "v" });
      fs.bool("quiet", false, "", { short: "q" });
    },
  });

test.each([
  ["help", ["-q, --query", "-q, --quiet", "-v, --validate"]],
  ["help find", ["-q, --query", "-v, --validate"]],
  ["help list", ["-q, --quiet", "-v, --validate"]],
  ["docs find", ["-q, --query", "-v, --validate"]],
])("%s shows a plugin's letter only where the program has left it free", async (line, lettered) => {
  const { stdout } = await app.invoke(line);
  expect([stdout.match(/-\w, --\w+/g), stdout.includes("--verbose")]).toEqual([lettered, true]);
});

// By hand, checking nothing.
import { readFileSync } from "node:fs";

const [name, key, , number] = process.argv.slice(2);
if (name === "--help") {
  console.log(Array.from({ length: 30 }, (_, index) => `add${index}`).join("\n"));
} else {
  const settings = JSON.parse(readFileSync(".myapprc.json", "utf8"));
  (await import(`./commands/${name}.js`)).default(key, { ...settings, number: Number(number) });
}

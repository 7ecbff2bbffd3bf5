// The three ways to read flags with no commands.
import { FlagSet, type FlagSetOptions } from "cmdrule";
import { options, scan, type ScannedFlags, type ScannedValue, type ScanOptions } from "cmdrule/scan";

const show = (value: unknown) => console.log(JSON.stringify(value));
const [way, ...argv] = process.argv.slice(2);

if (way === "flags") {
  const settings: FlagSetOptions = { onError: "exit", style: "gnu", envPrefix: "SCRIPT", usage: ({ name }) => name };
  const fs = new FlagSet("script", settings);
  const heard: unknown[] = [];
  fs.int("n", 1, "A number.", { short: "n" });
  fs.func("each", "A text.", (text) => heard.push(text));
  fs.boolFunc("flip", "A switch.", (value) => heard.push(value));
  fs.var({ set: (text) => void heard.push(text.length), toString: () => "none" }, "size", "A value.");
  fs.parse(argv);
  fs.set("each", "last");
  fs.visitAll(({ name, source }) => heard.push(`${name} ${source}`));
  show([fs.lookup("n")?.value, heard, fs.args, fs.help()]);
} else if (way === "options") {
  show(options({ port: 3000, host: "localhost", v: false, tags: [] }, argv));
} else {
  const strict: ScanOptions = { strict: true };
  const flags: ScannedFlags = scan(argv, strict).alias({ p: "port" });
  flags.merge({ env: { DB_USER: "ada" }, config: { db: { port: 5432 } } });
  const port: ScannedValue | undefined = flags.value("port");
  show([port, flags.all(), flags.json(), flags.value("db.user", String), flags.pick(["port"]), flags.meta("port")]);
  show([flags.has("x"), flags.hasAny(["x", "port"]), flags.hasAll(["x", "port"]), flags.expect({ port: "number" })]);
  show([flags.match("db.*"), flags.group("db"), flags.command(), flags.positionals(), flags.debug().raw()]);
}

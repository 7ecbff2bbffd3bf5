import { UsageError } from "cmdrule";
import { scan } from "cmdrule/scan";

const of = (line: string, settings?) => scan(line.split(" "), settings);

test.each([
  ["--a --no-b -cd", { a: true, b: false, c: true, d: true }, []],
  ["--port 80 --on true --off false --n -1.5", { port: 80, on: true, off: false, n: -1.5 }, []],
  ["--verbose file", { verbose: true }, ["file"]],
  ["-o file -n -5 -k --x", { o: "file", n: -5, k: true, x: true }, []],
  ["-ab file -p8080", { a: true, b: true, p: 8080 }, ["file"]],
  ["--t=a --t=2 --t", { t: ["a", 2, true] }, []],
  [
    "--a=007 --b=1.10 --c=1e3 --d=12345678901234567890 --e= --f=Infinity --g=0x10",
    { a: "007", b: "1.10", c: "1e3", d: "12345678901234567890", e: "", f: "Infinity", g: "0x10" },
    [],
  ],
  ["--f=a=b --no-x=1", { f: "a=b", "no-x": 1 }, []],
  ["-5 - 007 -o -- --x", { o: true }, ["-5", "-", "007", "--x"]],
])("%s", (line, flags, positionals) => expect([of(line).all(), of(line).positionals()]).toEqual([flags, positionals]));

test("names from Object are like any others", () => {
  const flags = of("--__proto__.x=1 --__proto__=2 --constructor.prototype.y=1").merge({
    env: {},
    config: JSON.parse('{"__proto__": {"z": 1}}'),
  });
  expect(Object.keys(flags.all())).toEqual(["__proto__.x", "__proto__", "constructor.prototype.y", "__proto__.z"]);
  expect([flags.has("toString"), flags.group("__proto__"), Object.keys(Object.prototype)]).toEqual([
    false,
    { x: 1, z: 1 },
    [],
  ]);
});

test("the look-ups", () => {
  const flags = of("run --port=0 --no-color --zip=007 --db.host=h --db.port 5 --t=a --t=b x");
  expect([flags.has("port"), flags.has("color"), flags.hasAny(["a", "zip"]), flags.hasAll(["a", "zip"])]).toEqual([
    true,
    false,
    true,
    false,
  ]);
  expect([
    flags.value("port", 9),
    flags.value("none", 9),
    flags.value("zip", (text) => `${text}!`),
    flags.value("none", Number),
  ]).toEqual([0, 9, "007!", undefined]);
  expect(flags.pick(["port", "none"])).toStrictEqual({ port: 0 });
  expect([flags.match("db.*"), flags.match("*p?rt"), flags.group("db")]).toEqual([
    { "db.host": "h", "db.port": 5 },
    { port: 0, "db.port": 5 },
    { host: "h", port: 5 },
  ]);
  expect(flags.meta("zip")).toEqual({ exists: true, value: "007", index: 3, raw: "--zip=007" });
  expect(of("x -ab").meta("a")).toMatchObject({ index: 1, raw: "-ab" });
  expect(flags.meta("none")).toEqual({ exists: false, value: undefined, index: -1, raw: undefined });
  expect([flags.command(), flags.raw().length, JSON.parse(flags.json())]).toEqual(["run", 10, flags.all()]);
  for (const list of [flags.value("t"), flags.all().t, flags.positionals()]) (list as unknown[]).length = 0;
  expect([flags.value("t"), flags.positionals()]).toEqual([
    ["a", "b"],
    ["run", "x"],
  ]);
});

test("an alias and its flag are one, even after a look-up", () => {
  const flags = of("-p 1 --port 2");
  expect(flags.value("port")).toBe(2);
  expect([flags.alias({ p: "port" }).value("p"), flags.all()]).toEqual([[1, 2], { port: [1, 2] }]);
});

test("argv wins over env and env over config, and env is never listed", () => {
  const flags = of("--a=argv").merge({
    env: { A: "env", DB_HOST: "env", C: "", ONLY: "5" },
    config: { a: "config", db: { host: "config" }, c: 1 },
  });
  expect([flags.all(), flags.value("only")]).toEqual([{ a: "argv", "db.host": "env", c: 1 }, 5]);
});

test("expect says whether the types hold, and throws if strict", () => {
  expect(
    of("--a=1 --b=x --c --d --d").expect({ a: "number", b: "string", c: "boolean", d: "array", absent: "number" }),
  ).toBe(true);
  expect(() => of("--a=x", { strict: true }).expect({ a: "number" })).toThrow(UsageError);
});

test("a pattern with dashes matches the flags as they were typed", () => {
  const flags = scan(["--no-color", "--cache=false", "--db.host=h", "-vq"]);
  expect(["--no-*", "--db.*", "-?"].map((pattern) => flags.match(pattern))).toEqual([
    { color: false },
    { "db.host": "h" },
    { v: true, q: true },
  ]);
});

import { DefinitionError, FlagSet, types } from "cmdrule";
import { thrownBy } from "../support/programs.js";

const backend = types.variant({
  mysql: {
    description: "A server.",
    flags: (fs) => ({
      address: fs.string("address", "here", "Host."),
      port: fs.int("port", 3306, "Port."),
      tls: fs.bool("tls", false, "Encrypt."),
      pin: fs.int("pin", 0, "PIN.", { secret: true }),
    }),
  },
  sqlite3: {
    description: "A file.",
    pinned: true,
    flags: (fs) => ({ path: fs.string("path", undefined, "File.", { required: true }) }),
  },
  memory: {},
});

function read(text) {
  const fs = new FlagSet();
  const flag = fs.flag(backend, "backend", undefined, "");
  fs.parse(["-backend", text]);
  return flag.value;
}

test.each([
  ["mysql", {}],
  ['mysql,address="a,b",port=12345', { address: "a,b", port: 12345 }],
  ["mysql,address=a\\,b", { address: "a,b" }],
  ["mysql,address=a=b", { address: "a=b" }],
  ["mysql,address=C:\\data", { address: "C:\\data" }],
  [String.raw`mysql,address=\\server\share\\`, { address: String.raw`\\server\share\\` }],
  [String.raw`mysql,address="C:\a\\",tls`, { address: "C:\\a\\", tls: true }],
  [String.raw`mysql,address=a\\\,b\\,tls`, { address: "a\\,b\\", tls: true }],
  ["mysql,address=", { address: "" }],
  ["mysql,tls", { tls: true }],
  ["mysql,tls,tls=false", { tls: false }],
])("%s", (text, values) => {
  expect(read(text)).toEqual({ name: "mysql", values: { address: "here", port: 3306, tls: false, pin: 0, ...values } });
});

test.each([
  ["mysq", 'Did you mean "mysql"?'],
  ["constructor", "one of sqlite3, memory, mysql or help"],
  ["mysql,prot=1", 'unknown key "prot". Did you mean "port"?'],
  ["mysql,__proto__=1", "unknown key"],
  ["mysql,port", "port needs a value"],
  ["mysql,port=x", '"x" for port'],
  ['mysql,address="a', "a quote is not closed"],
  ["sqlite3", "missing required flag path"],
  ["help,nosuch", '"nosuch"'],
])("%s is refused", (text, cause) => {
  expect(thrownBy(() => read(text))).toMatchObject({ code: "invalid-value", message: expect.stringContaining(cause) });
});

test("a secret key is never echoed", () => {
  expect(thrownBy(() => read("mysql,pin=hunter2")).message).not.toContain("hunter2");
  expect(thrownBy(() => read("mysql,pin=1234,port=x")).message).not.toContain("1234");
});

test("help lists the variants, pinned first, and then one's keys", () => {
  expect(thrownBy(() => read("help"))).toMatchObject({
    code: "help",
    message: expect.stringContaining("Variants:\n  sqlite3   A file.\n  memory\n  mysql     A server.\n"),
  });
  expect(thrownBy(() => read("help,sqlite3"))).toMatchObject({
    code: "help",
    message: "sqlite3: A file.\n  path=<value>   File. (required)\n",
  });
});

test.each([[{}], [{ help: {} }], [{ "a,b": {} }]])("%j is a DefinitionError", (variants) => {
  expect(() => types.variant(variants)).toThrow(DefinitionError);
});

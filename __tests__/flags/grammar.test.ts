import { FlagSet, types } from "cmdrule";

function read(argv, options = {}) {
  const fs = new FlagSet("x", { ...options, onError: "return" });
  fs.bool("verbose", false, "", { short: "v" });
  fs.bool("dry-run", false, "", { short: "d" });
  fs.bool("color", true, "", { aliases: ["colour"] });
  fs.int("offset", 0, "", { short: "n" });
  fs.string("label", "", "", { short: "l" });
  fs.strings("tag", ["base"], "");
  fs.count("level", "", { short: "L" });
  fs.flag(types.choice("always", "never"), "when", "never", "", { implicit: "always" });
  const error = fs.parse(typeof argv === "string" ? argv.split(" ") : argv);
  const set = {};
  fs.visit((flag) => (set[flag.name] = flag.value));
  return error ? { code: error.code, message: error.message } : { ...set, ...(fs.args.length && { _: fs.args }) };
}

describe("go style", () => {
  test.each([
    ["-offset -5", { offset: -5 }],
    ["-5 -.5 -1e3 -0x1f", { _: ["-5", "-.5", "-1e3", "-0x1f"] }],
    ["-label 00501", { label: "00501" }],
    ["-label 12345678901234567890", { label: "12345678901234567890" }],
    ["-label 1e3", { label: "1e3" }],
    ["-verbose false", { verbose: true, _: ["false"] }],
    ["-verbose=OFF -dry-run=Yes", { verbose: false, "dry-run": true }],
    ["-tag a -tag b file", { tag: ["a", "b"], _: ["file"] }],
    ["-tag a,b", { tag: ["a,b"] }],
    ["-label a=b=c", { label: "a=b=c" }],
    ["-label=a=b=c", { label: "a=b=c" }],
    [["-label", ""], { label: "" }],
    [["", "-"], { _: ["", "-"] }],
    ["-label=-dry-run", { label: "-dry-run" }],
    ["-label -undeclared", { label: "-undeclared" }],
    ["-label -- -v", { label: "--", verbose: true }],
    ["a -v -- -d --", { verbose: true, _: ["a", "-d", "--"] }],
    ["-label a --label b", { label: "b" }],
    ["-no-color", { color: false }],
    ["-no-colour", { color: false }],
    ["-vd", { verbose: true, "dry-run": true }],
    ["-vdl x", { verbose: true, "dry-run": true, label: "x" }],
    ["-LLL -L", { level: 4 }],
    ["-when never", { when: "always", _: ["never"] }],
    ["-when=never", { when: "never" }],
  ])("%j", (line, expected) => expect(read(line)).toEqual(expected));

  test.each([
    ["-label -dry-run", "missing-value", "write -label=-dry-run"],
    ["-label --no-color", "missing-value", "-label=--no-color"],
    ["-label -offset=3", "missing-value", "-label"],
    ["-label -vd", "missing-value", "-label"],
    ["-label -h", "missing-value", "-label"],
    ["-label", "missing-value", "-label needs a value"],
    ["-offset=", "invalid-value", '"" for -offset'],
    ["-offset 3x", "invalid-value", '"3x" for -offset'],
    ["-offset 1.5", "invalid-value", '"1.5" for -offset'],
    ["-no-color=true", "invalid-value", "takes no value"],
    ["-when=alwyas", "invalid-value", 'Did you mean "always"?'],
    ["-no-label", "unknown-flag", "-no-label"],
    ["-verb", "unknown-flag", "Did you mean -verbose?"],
    ["-lv", "unknown-flag", "-lv"],
    ["-n5", "unknown-flag", "-n5"],
    ["---verbose", "unknown-flag", "---verbose"],
    ["-=x", "unknown-flag", "unknown flag"],
    ["-\x1b[2J", "unknown-flag", "-\\x1b[2J"],
  ])("%j is %s", (line, code, text) => expect(read(line)).toEqual({ code, message: expect.stringContaining(text) }));

  test.each(["--__proto__=x", "--constructor.prototype.a=1", "-toString", "--__proto__.a=1"])(
    "%s changes no object",
    (word) => {
      expect(read(word)).toMatchObject({ code: "unknown-flag" });
      expect(Object.keys(Object.prototype)).toEqual([]);
    },
  );

  test("a declared name wins over a number, a negation and a bundle", () => {
    const fs = new FlagSet();
    const flags = ["7", "cache", "no-cache", "a", "b", "ab"].map((name) => fs.bool(name, false, ""));
    fs.parse(["-7", "-no-cache", "-ab"]);
    expect(flags.filter((flag) => flag.source === "argv").map((flag) => flag.name)).toEqual(["7", "no-cache", "ab"]);
  });
});

describe("gnu style", () => {
  test.each([
    ["-n5 -lx", { offset: 5, label: "x" }],
    ["-n=5 -l=x=y", { offset: 5, label: "x=y" }],
    ["-vn-5", { verbose: true, offset: -5 }],
    ["-label", { label: "abel" }],
    ["--no-color --offset -5", { color: false, offset: -5 }],
    ["-verbose", { code: "unknown-flag", message: "unknown flag -verbose. Did you mean --verbose?" }],
    ["--v", { code: "unknown-flag", message: "unknown flag --v" }],
    ["--label --dry-run", { code: "missing-value", message: expect.stringContaining("--label=--dry-run") }],
  ])("%j", (line, expected) => expect(read(line, { style: "gnu" })).toEqual(expected));
});

test("interspersed: false stops at the first argument", () => {
  expect(read("-v a -d -- b", { interspersed: false })).toEqual({ verbose: true, _: ["a", "-d", "--", "b"] });
});

test("keepUnknown leaves unknown flags among the arguments, in order", () => {
  expect(read("-x=1 a -v --y -vq b", { keepUnknown: true })).toEqual({
    verbose: true,
    _: ["-x=1", "a", "--y", "-vq", "b"],
  });
});

test("very long lines and words are read whole", () => {
  expect(read(Array(500_000).fill("a"))._).toHaveLength(500_000);
  expect(read(Array(200_000).fill("-tag=a"))["tag"]).toHaveLength(200_000);
  expect(read([`-${"L".repeat(200_000)}`])).toEqual({ level: 200_000 });
  expect(read([`-${"x".repeat(1_000_000)}`]).message!.length).toBeLessThan(300);
});

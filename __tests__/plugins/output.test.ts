import { CommandError, details, emit, runCommand, table } from "cmdrule";
import { completion, config, docs, jsonOutput, output } from "cmdrule/plugins";
import fc from "fast-check";
import { parse } from "yaml";
import { z } from "zod";
import { type } from "arktype";
import { folder } from "../support/files.js";
import { doing, echo, newApp, refused } from "../support/programs.js";

const ROWS = [
  { id: 1, owner: { name: "Ada", age: 36 }, token: "t1" },
  { id: 2, owner: { name: "Bo", age: 9 }, token: "t2" },
];
const COLUMNS = [{ field: "id", header: "NO", format: (id) => `#${id}`, color: () => "red" }, "owner"] as never;
const listing = table({ columns: COLUMNS, paged: true });

const program = (action, rule = {}, options?) =>
  newApp({ style: "gnu", envPrefix: "APP" })
    .rule(doing(action), "go", "", rule)
    .rule(
      doing((context) => emit(context, [ROWS[1]], listing)),
      "inner",
    )
    .plugin(output(options));
const emitting = (pages, format?, last?) => async (context) => {
  for (const page of pages) await emit(context, page, format);
  return last;
};
const stdoutOf = async (app, flags, more?) => (await app.invoke(`go ${flags}`, more)).stdout;

describe("a table, returned whole or emitted in pages", () => {
  const forms = [program(() => ROWS, { format: listing }), program(emitting([[], [ROWS[0]], [], [ROWS[1]]], listing))];
  const OWNERS = ['{"name":"Ada","age":36}', '{"name":"Bo","age":9}'];

  test.each([
    ["", `#1\t${OWNERS[0]}\n#2\t${OWNERS[1]}\n`],
    ["--json", `${JSON.stringify(ROWS)}\n`],
    ["-o jsonl", ROWS.map((row) => `${JSON.stringify(row)}\n`).join("")],
    ["-o yaml --fields id,token", "- id: 1\n  token: t1\n- id: 2\n  token: t2\n"],
    ["-o tsv", `id\towner\n1\t${OWNERS[0]}\n2\t${OWNERS[1]}\n`],
    ["-o csv", 'id,owner\r\n1,"{""name"":""Ada"",""age"":36}"\r\n2,"{""name"":""Bo"",""age"":9}"\r\n'],
    ["--fields owner.name,id", "Ada\t#1\nBo\t#2\n"],
    ["--fields owner.name,id --json", '[{"owner":{"name":"Ada"},"id":1},{"owner":{"name":"Bo"},"id":2}]\n'],
    ["--fields owner.name --fields token -o csv", "owner.name,token\r\nAda,t1\r\nBo,t2\r\n"],
  ])("with %j is the same", async (flags, stdout) => {
    for (const app of forms) expect(await app.invoke(`go ${flags}`)).toMatchObject({ exitCode: 0, stdout, stderr: "" });
  });

  test("keeps a column's options under --fields, on a terminal", async () => {
    const surroundings = { terminal: { columns: 80 }, env: { NO_COLOR: "1" } };
    for (const app of forms)
      expect(await stdoutOf(app, "--fields id,owner.name", surroundings)).toBe("NO  OWNER.NAME\n#1  Ada\n#2  Bo\n");
  });
});

describe("the choice of a format", () => {
  const app = program(() => ({ a: 1 })).plugin(config({ commands: true }));

  test.each([
    ["", { APP_OUTPUT: "yaml" }, "a: 1\n"],
    ["--json", { APP_OUTPUT: "yaml" }, '{"a":1}\n'],
    ["--json -o yaml", {}, "a: 1\n"],
    ["-o yaml --json", {}, '{"a":1}\n'],
    ["-o yaml --no-json", {}, "a: 1\n"],
    ["-o text", { APP_OUTPUT: "yaml" }, '{\n  "a": 1\n}\n'],
  ])("%j with %j gives %j", async (flags, env, stdout) => {
    expect(await stdoutOf(app, flags, { env })).toBe(stdout);
  });

  test("is a setting, which the config commands take only from their own line", async () => {
    const env = { HOME: folder() };
    await app.invoke("config set output yaml", { env });
    const lines = ["go", "config get output", "config get output --json", "config list -o csv --fields key,value"];
    expect(await Promise.all(lines.map(async (line) => (await app.invoke(line, { env })).stdout))).toEqual([
      "a: 1\n",
      "yaml\n",
      '"yaml"\n',
      "key,value\r\noutput,yaml\r\n",
    ]);
    expect(JSON.parse((await app.invoke("config path --json", { env })).stdout)).toContain("config.toml");
  });

  test("a wrong one is refused", async () => {
    expect(await app.invoke("go -o jsno")).toMatchObject(refused("invalid-value", 'Did you mean "json"?'));
  });

  test("the flag can be renamed, and a command's own --output is left alone", async () => {
    const renamed = program(() => [1], {}, { flag: { name: "format", short: "f" } });
    expect([await stdoutOf(renamed, "-f yaml"), await stdoutOf(renamed, "", { env: { APP_FORMAT: "csv" } })]).toEqual([
      "- 1\n",
      "value\r\n1\r\n",
    ]);
    const building = newApp({ style: "gnu", envPrefix: "APP" })
      .rule(
        echo((fs) => fs.string("output", "", "", { short: "o" })),
        "go",
      )
      .plugin(output());
    expect(await stdoutOf(building, "-o dist --fields flags", { env: { APP_OUTPUT: "yaml" } })).toBe(
      "flags:\n  fields:\n    - flags\n  output: dist\n",
    );
  });

  test("of output and jsonOutput, the later replaces the other", async () => {
    const pages = emitting([1, 2]);
    expect(await stdoutOf(program(pages).plugin(jsonOutput()), "--json")).toBe("1\n2\n");
    expect((await program(pages).plugin(jsonOutput()).invoke("go -o csv")).exitCode).toBe(2);
    expect(await stdoutOf(program(pages).plugin(jsonOutput()).plugin(output()), "--json")).toBe("[1,2]\n");
  });
});

describe("what is emitted", () => {
  test.each([
    [[[]], undefined, "[]\n"],
    [[{ a: 1 }, null, "b"], { last: true }, '[{"a":1},"b",{"last":true}]\n'],
    [[[1, 2], [{ a: 1 }]], [{ a: 2 }], '[[1,2],{"a":1},{"a":2}]\n'],
    [[{ a: 1 }], 3, '[{"a":1}]\n'],
  ])("%j, and then the result %j, is one array", async (pages, last, stdout) => {
    const app = program(emitting(pages, undefined, last));
    expect([await stdoutOf(app, "--json"), parse(await stdoutOf(app, "-o yaml"))]).toEqual([
      stdout,
      JSON.parse(stdout),
    ]);
  });

  test("stays unclosed if the command throws, whose failure is JSON", async () => {
    const app = program(emitting([{ a: 1 }], undefined, new CommandError("lost", { code: "net", hint: "Retry." })));
    const stderr = '{"error":{"code":"net","message":"lost","hint":"Retry."}}\n';
    expect(await app.invoke("go --json")).toMatchObject({ exitCode: 1, stdout: '[{"a":1}\n', stderr });
    expect(await app.invoke("go -o jsonl")).toMatchObject({ stdout: '{"a":1}\n', stderr });
    expect((await app.invoke("go -o yaml")).stderr).toBe("myapp: lost\nRetry.\n");
    expect((await app.invoke("og", { env: { APP_OUTPUT: "json" } })).stderr).toContain('"code":"unknown-command"');
  });

  test("stays unclosed if the command is interrupted", async () => {
    const controller = new AbortController();
    const app = program(async (context) => {
      while (!context.signal.aborted) await emit(context, 1).then(() => controller.abort());
    });
    expect(await app.invoke("go --json", { signal: controller.signal })).toMatchObject({
      exitCode: 130,
      stdout: "[1\n",
    });
  });

  test("keeps its order when no emit is awaited", async () => {
    const app = program((context) => void [1, 2, 3].map((item) => emit(context, item)));
    expect(await stdoutOf(app, "--json")).toBe("[1,2,3]\n");
  });

  test.each(["inner", "inner -o csv", "inner --fields token"])("by %s joins the outer document", async (line) => {
    const app = program(async (context) => {
      await emit(context, [ROWS[0]], listing);
      await runCommand(context, line);
      context.log("Done.");
    });
    expect(await app.invoke("go --json --fields id")).toMatchObject({
      stdout: '[{"id":1},{"id":2}]\n',
      stderr: "Done.\n",
    });
  });
});

test.each(["json", "jsonl", "yaml", "csv", "tsv"])(
  "%s prints nothing for no result, and bytes as they are",
  async (format) => {
    for (const [result, exitCode, stdout] of [
      [undefined, 0, ""],
      [null, 0, ""],
      [3, 3, ""],
      [false, 1, ""],
      [Buffer.from("a,b"), 0, "a,b"],
    ])
      expect(await program(() => result).invoke(`go -o ${format} --fields a`)).toMatchObject({
        exitCode,
        stdout,
        stderr: "",
      });
  },
);

test("YAML reads back the same in versions 1.1 and 1.2", async () => {
  const odd = fc.constantFrom(
    ..."no on y ~ 010 0o7 1_000 1:30 2024-01-02 = << .inf 1e3 - # a:".split(" "),
    "a\nb\n",
    "\x85\u2028",
    " ",
  );
  const text = fc.oneof(odd, fc.string({ unit: "binary", maxLength: 4 }));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      text,
      fc.constantFrom(1e21, -1e-7, 1.5, true, null),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(text, tie("value"), { maxKeys: 2 }),
    ),
  }));
  const property = fc.asyncProperty(value, async (data) => {
    const yaml = await stdoutOf(
      program(() => ({ data })),
      "-o yaml",
    );
    for (const version of ["1.1", "1.2"] as const)
      expect(JSON.stringify(parse(yaml, { version }))).toBe(JSON.stringify({ data }));
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 300),
  });
  expect(
    await stdoutOf(
      program(() => [1e21, "=", "1e3"]),
      "-o yaml",
    ),
  ).toBe('- 1.0e+21\n- "="\n- "1e3"\n');
});

describe("CSV and TSV", () => {
  test.each([
    [{ a: 'x,"y"\n', b: "t\tab\\" }, 'a,b\r\n"x,""y""\n",t\tab\\\r\n', 'a\tb\nx,"y"\\n\tt\\tab\\\\\n'],
    [
      { "=h": "=1+1", b: "@x", c: -5, d: -5n },
      "'=h,b,c,d\r\n'=1+1,'@x,-5,-5\r\n",
      "'=h\tb\tc\td\n'=1+1\t'@x\t-5\t-5\n",
    ],
    [
      { a: new Date(0), b: null, c: true },
      "a,b,c\r\n1970-01-01T00:00:00.000Z,,true\r\n",
      "a\tb\tc\n1970-01-01T00:00:00.000Z\t\ttrue\n",
    ],
    [["", "x"], 'value\r\n""\r\nx\r\n', "value\n\nx\n"],
    ["text", "value\r\ntext\r\n", "value\ntext\n"],
    [[], "", ""],
  ])("case %#", async (result, csv, tsv) => {
    const app = program(() => result);
    expect([await stdoutOf(app, "-o csv"), await stdoutOf(app, "-o tsv")]).toEqual([csv, tsv]);
  });

  test("the first rows fix the header, and a later field gets one warning", async () => {
    const app = program(emitting([[], [{ a: 1 }, { b: 2 }], { c: 3, a: 4 }, { c: 5 }]));
    expect(await app.invoke("go -o csv")).toMatchObject({
      stdout: "a,b\r\n1,\r\n,2\r\n4,\r\n,\r\n",
      stderr: expect.stringMatching(/^myapp: warning: the field "c" is left out.*\n$/),
    });
  });

  test("no field is printed that its table hides, and a table with no rows has its header", async () => {
    const app = program(async (context) => {
      await emit(context, [{ id: 0, token: "shown" }]);
      await emit(context, [{ id: 1, token: "hidden" }], table({ columns: ["id"] }));
    });
    expect(await stdoutOf(app, "-o tsv")).toBe("id\ttoken\n0\tshown\n1\t\n");
    expect(
      await stdoutOf(
        program(() => [], { format: listing }),
        "-o csv",
      ),
    ).toBe("id,owner\r\n");
    expect(
      await stdoutOf(
        program(() => ROWS[0], { format: details({ columns: ["id"] as never }) }),
        "-o csv",
      ),
    ).toBe("id\r\n1\r\n");
  });

  test("a table that another format calls gives the rows and the columns", async () => {
    const format = (page) => `Page 1\n${table({ columns: ["id"] })(page.items)}`;
    expect(
      await stdoutOf(
        program(() => ({ items: ROWS }), { format }),
        "-o csv",
      ),
    ).toBe("id\r\n1\r\n2\r\n");
  });

  test("a closing remark is no row, and a method no column", async () => {
    expect(await program(emitting([{ a: 1, b: 2, f() {} }], undefined, "1 done")).invoke("go -o csv")).toMatchObject({
      stdout: "a,b\r\n1,2\r\n",
      stderr: expect.stringContaining('"value" is left out'),
    });
  });

  test("a terminal gets no control character", async () => {
    const app = program(() => "\x1b[2J");
    expect([await stdoutOf(app, "-o csv", { terminal: {} }), await stdoutOf(app, "-o csv")]).toEqual([
      "value\n\\x1b[2J\n",
      "value\r\n\x1b[2J\r\n",
    ]);
  });
});

describe("--fields", () => {
  const byHand = { format: () => "by hand" };

  test.each([
    [ROWS[0], {}, "id", '{\n  "id": 1\n}\n'],
    [ROWS[0], byHand, "token,id", "t1\t1\n"],
    [ROWS, byHand, "owner.age", "36\n9\n"],
    [ROWS[0], { format: details() }, "owner.name", "OWNER.NAME\tAda\n"],
    [{ labels: [{ name: "a", x: 1 }], "a.b": 2 }, {}, "labels.name,a.b --json", '{"labels":[{"name":"a"}],"a.b":2}\n'],
    [{ labels: [{ name: "a" }, { name: "b" }] }, {}, "labels.name -o tsv", 'labels.name\n["a","b"]\n'],
    [[{ owner: null }, ROWS[0]], {}, "owner.age --json", '[{"owner":null},{"owner":{"age":36}}]\n'],
    [ROWS[0], {}, "owner.age,owner --json", '{"owner":{"name":"Ada","age":36}}\n'],
    [{ owner: null, labels: [] }, {}, "owner.age,labels.name --json", '{"owner":null,"labels":[]}\n'],
    [new Map([["a", 1]]), {}, "a --json", '{"a":1}\n'],
  ])("case %# keeps those fields", async (result, rule, flags, stdout) => {
    expect(await program(() => result, rule).invoke(`go --fields ${flags}`)).toMatchObject({ stdout, stderr: "" });
  });

  test("reaches a getter that the table shows, and nothing that JSON hides", async () => {
    class User {
      password = "secret";
      get initials() {
        return "AL";
      }
      toJSON() {
        return { id: 1 };
      }
    }
    const app = program(() => [new User()], { format: table({ columns: ["initials"] as never }) });
    for (const [format, stdout] of [
      ["text", "AL\t\n"],
      ["csv", "initials,password\r\nAL,\r\n"],
      ["json", '[{"initials":"AL"}]\n'],
    ])
      expect(await stdoutOf(app, `--fields initials,password -o ${format}`)).toBe(stdout);
  });

  const Row = z.object({ id: z.number().describe("Its number."), owner: z.object({ name: z.string() }).nullable() });

  test.each([
    ["ownr.name", 'no field "ownr.name". Did you mean "owner.name"?'],
    ["owner.age", 'no field "owner.age"'],
    ["id.x", 'no field "id.x"'],
    ["token", 'no field "token"; its fields are id, owner, owner.name'],
  ])("%s is refused before run, if the schema lacks it", async (field, cause) => {
    const run = jest.fn();
    expect(await program(run, { output: z.array(Row) }).invoke(`go --fields id,${field}`)).toMatchObject(
      refused("invalid-value", cause),
    );
    expect(run).not.toHaveBeenCalled();
  });

  test.each([
    ["no schema", undefined],
    ["an open schema", z.array(z.looseObject({ id: z.number() }))],
    ["an open schema of arktype", type({ id: "number" }).array()],
    ["a schema that JSON Schema cannot express", z.array(z.object({ id: z.number(), at: z.date() }))],
  ])("with %s, a field that no row has is a warning", async (_name, schema) => {
    expect(await program(() => ROWS, { output: schema }).invoke("go --json --fields id,nope")).toMatchObject({
      exitCode: 0,
      stdout: '[{"id":1},{"id":2}]\n',
      stderr: 'myapp: warning: the result has no field "nope"\n',
    });
  });

  test.each([
    ["go --fields ", "id\tIts number.\nowner\t\nowner.name\t\n"],
    ["go --fields id,owner.", "id,owner.name\t\n"],
    ["inner --fields ", ""],
    ["go -o j", "json\t\njsonl\t\n"],
  ])("Tab after %j offers %j", async (line, reply) => {
    const app = program(() => [], { output: z.array(Row) }).plugin(completion());
    expect((await app.invoke(["__complete", "--", "fish", "", `myapp ${line}`])).stdout).toBe(reply);
  });
});

describe("a format of the program's own", () => {
  const formats = { count: jest.fn(async (result, argument) => `${JSON.stringify(result)} ${argument}`) };

  test("is called once, with the joined array and the text after =", async () => {
    const app = program(emitting([[ROWS[0]], [ROWS[1]]], listing), {}, { formats });
    expect(await stdoutOf(app, "-o count=a=b --fields id")).toBe('[{"id":1},{"id":2}] a=b\n');
    expect(formats.count).toHaveBeenCalledTimes(1);
    expect(
      await stdoutOf(
        program(() => "x", {}, { formats }),
        "-o count",
      ),
    ).toBe('"x" undefined\n');
    expect(await app.invoke("go -o json=x")).toMatchObject(refused("invalid-value", "json takes no argument"));
  });

  test("gets each item as it was when it was emitted", async () => {
    const app = program(
      async (context) => {
        for (const row = { id: 1 }; row.id < 3; row.id++) await emit(context, row);
      },
      {},
      { formats },
    );
    expect(await stdoutOf(app, "-o count")).toBe('[{"id":1},{"id":2}] undefined\n');
  });

  test("is not called for unfinished work, and fails the command if it throws", async () => {
    const broken = { formats: { bad: () => Promise.reject(new Error("syntax")) } };
    expect((await program(emitting([1], undefined, new Error("lost")), {}, broken).invoke("go -o bad")).stderr).toBe(
      "myapp: lost\n",
    );
    expect(await program(() => "x", {}, broken).invoke("go -o bad")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/had finished.*\n.*syntax/),
    });
  });

  test("cannot have the name of a built-in one", () => {
    expect(() => output({ formats: { csv: String } })).toThrow('cannot add "csv"');
  });
});

test.each(["help go", "go --help", "version", "completion bash", "docs --out -", "docs go --format json"])(
  "%s is the same whatever format is asked for",
  async (line) => {
    const app = program(() => {})
      .plugin(completion())
      .plugin(docs())
      .plugin(config());
    const env = { HOME: folder({ ".config/myapp/config.toml": 'output = "csv"' }), APP_OUTPUT: "yaml" };
    expect(await app.invoke(`${line} --json --fields a`, { env })).toEqual(await app.invoke(line));
  },
);

test("with whole, what is emitted is the document itself, unless it is an inner command's", async () => {
  const app = program(async (context) => (await emit(context, { a: 1 }, undefined, { whole: true }), 3)).rule(
    doing((context) => runCommand(context, "go").catch(() => "next")),
    "outer",
  );
  expect(await app.invoke("go --json")).toMatchObject({ exitCode: 3, stdout: '{"a":1}\n' });
  expect((await app.invoke("outer --json")).stdout).toBe('[{"a":1},"next"]\n');
});

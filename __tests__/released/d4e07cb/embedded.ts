// What a test or a plugin does with the library and its types.
import { Application, Arg, Command, FlagSet, Params, Rest, types, UsageError } from "cmdrule";
import type { ArgumentDescription, CommandDescription, FlagDescription, ProgramDescription } from "cmdrule";
import type { Candidate, ParseContext, TypeDescription, TypeLike, ValueType, VariantValue } from "cmdrule";
import type { Context, Flag, FlagOptions, FlagSource, UsageErrorCode } from "cmdrule";
import type { Input, Outcome, Plugin, PluginHooks, PluginHost, Position } from "cmdrule";
import type { InvokeOptions, InvokeResult, Mark, MethodMark, ParameterMark, ParseResult } from "cmdrule";
import { renderDocs, type DocsFormat, type DocsOptions } from "cmdrule/plugins";
import { PassThrough } from "node:stream";

const show = (value: unknown) => console.log(JSON.stringify(value));

// Fakes, which a new required member would break.

const fakeFlag: Flag<boolean> = { name: "loud", value: true, default: false, usage: "", source: "argv" };
const fakeContext: Context = {
  stdin: new PassThrough(),
  stdout: new PassThrough(),
  stderr: new PassThrough(),
  env: {},
  cwd: "/",
  signal: new AbortController().signal,
  path: ["greet"],
  args: ["ada"],
  log: show,
  lookup: () => fakeFlag,
  parent: () => {
    throw new Error("none");
  },
};
const fakeType: TypeDescription = { kind: "string", name: "string", list: false };
const fakeInput: Input = {
  name: "a",
  aliases: [],
  label: "-a",
  description: "",
  type: fakeType,
  secret: false,
  set: show,
};
const fakeOutcome: Outcome = { exitCode: 0, result: undefined, error: undefined, flags: [fakeFlag] };
const fakePosition: Position = { commands: [], flags: [] };
const fakeParse: ParseContext = { cwd: "/", env: {} };
const fakeArgument: ArgumentDescription = { name: "a", description: "", type: fakeType, required: true, rest: false };
const fakeFlagDescription: FlagDescription = {
  name: "f",
  aliases: [],
  description: "",
  type: fakeType,
  value: "required",
  placeholder: "value",
  required: false,
  secret: false,
  hidden: false,
  deprecated: false,
  origin: "user",
};
const fakeCommand: CommandDescription = {
  name: "fake",
  path: [],
  kind: "command",
  aliases: [],
  summary: "",
  description: "",
  usage: "<a>",
  args: [fakeArgument],
  flags: [fakeFlagDescription],
  examples: [],
  commands: [],
  default: false,
  hidden: false,
  deprecated: false,
  loaded: true,
  origin: "user",
};
const fakeProgram: ProgramDescription = { ...fakeCommand, version: "1", style: "go" };
const fakeHost: PluginHost = {
  name: "fake",
  version: "1",
  rule: () => {},
  describe: async () => fakeProgram,
  locate: async () => fakePosition,
};
const fakeResults: [InvokeResult, ParseResult] = [
  { exitCode: 0, stdout: "", stderr: "", result: undefined, error: undefined },
  { path: [], flags: {}, args: [] },
];

// Records over unions, which a new case would break.

const endings: Record<DocsFormat, string> = { md: ".md", man: ".1", json: ".json" };
const ranks: Record<FlagSource, number> = { argv: 0, env: 1, config: 2, prompt: 3, default: 4 };
const codes: Record<UsageErrorCode, number> = {
  "unknown-command": 1,
  "unknown-flag": 2,
  "missing-value": 3,
  "invalid-value": 4,
  "missing-flag": 5,
  "missing-argument": 6,
  "extra-argument": 7,
  conflict: 8,
  limit: 9,
  help: 10,
};
const kinds: Record<TypeDescription["kind"], number> = {
  string: 1,
  bool: 2,
  int: 3,
  number: 4,
  bigint: 5,
  count: 6,
  duration: 7,
  url: 8,
  path: 9,
  json: 10,
  choice: 11,
  variant: 12,
  custom: 13,
};
const arities: Record<FlagDescription["value"], number> = { required: 1, optional: 2, none: 3 };
const nodes: Record<CommandDescription["kind"], number> = { command: 1, group: 2, topic: 3 };
const origins: Record<CommandDescription["origin"], number> = { user: 1, plugin: 2, builtin: 3 };

// A type that wraps another's.

const branch: ValueType<string> = { name: "branch", parse: (text) => text, complete: (prefix) => [`${prefix}main`] };
const remoteBranch: ValueType<string> = {
  name: "remote",
  parse: (text, context) => `origin/${branch.parse(text, context)}`,
  async complete(prefix): Promise<Candidate[]> {
    return [...((await branch.complete?.(prefix)) ?? []), { value: "HEAD", description: "The tip." }];
  },
};
const length: TypeLike<number> = (text) => text.length;

// Calls whose types are inferred.

declare const maybe: string | undefined;
export function inferred(fs: FlagSet, options: Parameters<FlagSet["string"]>[3], typed: FlagOptions<number>) {
  const flags: [Flag<"a" | "b">, Flag<string>, Flag<string>, Flag<number>, Flag<boolean>, Flag<unknown>] = [
    fs.flag(types.choice("a", "b"), "a", "a", "", { implicit: "b" }),
    fs.string("b", "", "", { implicit: maybe }),
    fs.string("c", "", "", options),
    fs.int("d", 0, "", typed),
    fs.bool("e", false, "", { implicit: true }),
    fs.flag(types.json, "f", undefined, "", { implicit: true }),
  ];
  const variants = { a: { flags: (keys: FlagSet) => ({ n: keys.int("n", 0, "") }) } };
  const chosen: Flag<VariantValue<typeof variants> | undefined> = fs.flag(types.variant(variants), "g", undefined, "");
  const marks: [Mark<string>, ParameterMark<number[]>, MethodMark<[string]>] = [Arg(), Rest(length), Params(Arg())];
  return [flags, chosen, marks];
}

class Greet extends Command {
  loud!: Flag<boolean>;

  Flags(fs: FlagSet) {
    this.loud = fs.bool("loud", false, "Use capitals.");
    fs.flag(remoteBranch, "branch", undefined, "A branch.");
  }

  run(@Arg() name: string) {
    this.context.log(this.loud.value ? name.toUpperCase() : name);
  }
}

const greet = new Greet();
Object.defineProperty(greet, "context", { value: fakeContext });
greet.loud = fakeFlag;
greet.run("ada");

const hooks: PluginHooks = {
  supply: (inputs) => inputs.find(({ name }) => name === "loud")?.set("yes", { place: "a preset" }),
  ask: (missing) => missing.set("asked"),
  middleware: (_context, next) => next(),
  formatResult: (result) => `<${JSON.stringify(result)}>`,
  formatError: (error) => (error instanceof UsageError ? `code ${codes[error.code]}` : undefined),
  finish: ({ exitCode, flags }) => show([exitCode, flags.map(({ source }) => ranks[source])]),
};
const plugin: Plugin = {
  name: "all",
  install(app) {
    class Peek extends Command {
      async run() {
        const { value } = await app.locate(["greet", "-branch", ""], this.context);
        const { commands } = await app.describe(this.context, { load: false });
        return [
          await value?.type.complete?.("x"),
          commands.map(({ name, kind, origin }) => [name, nodes[kind], origins[origin]]),
        ];
      }
    }
    app.rule(Peek, "peek", "", { standalone: true });
  },
  prepare: (fs) => (fs.bool("extra", false, "A plugin's flag."), hooks),
  check: (program) => show(program.version),
};

const app = new Application("embedded", "1.0.0").rule(Greet, "greet", "<name>").plugin(plugin);
const world: InvokeOptions = { env: {}, stdin: "", cwd: ".", signal: fakeContext.signal };
for (const line of ["greet -extra", "greet -no-loud -branch x bob", "greet -nosuch", "peek"]) {
  const { exitCode, stdout, stderr } = await app.invoke(line, world);
  show([exitCode, stdout, stderr]);
}
show(await app.parse(["greet", "-branch=x", "007"]));
await app.check();

const program = await app.describe();
show(program.commands[2].flags.map(({ name, type, value }) => [name, kinds[type.kind], arities[value]]));
const dated: DocsOptions = { date: "2026-01-02" };
for (const format of Object.keys(endings) as DocsFormat[])
  show(renderDocs(fakeProgram, format, dated).includes("fake"));
show([fakeHost.name, fakeInput.label, fakeOutcome.exitCode, remoteBranch.parse("x", fakeParse), fakeResults.length]);
show([types.bool.parse("on", fakeParse), types.string.parse("a", fakeParse), types.duration.parse("1s", fakeParse)]);

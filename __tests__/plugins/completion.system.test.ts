import { chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROGRAM } from "../support/completing-program.js";
import { describeWith, ENV, folder, until } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

const LEFT = "\x02";

const SHELLS = [
  { shell: "bash", args: ["--norc", "--noprofile"], install: 'eval "$(my-app completion bash)"' },
  { shell: "zsh", args: ["-f"], install: "bindkey -e; source <(my-app completion zsh)" },
  {
    shell: "zsh",
    how: " from fpath",
    args: ["-f"],
    install: "bindkey -e; my-app completion zsh > bin/_my-app; fpath+=$PWD/bin; autoload compinit; compinit -u",
  },
  {
    shell: "fish",
    args: ["--no-config", "-C", "set fish_autosuggestion_enabled 0"],
    install: "my-app completion fish | source",
  },
];

// Scripts that users saved from a release keep working.
const SAVED = ["d4e07cb", "d2c3cf1", "17eb3c2", "a803269"].flatMap((release) =>
  SHELLS.filter(({ how }) => !how).map((one) => ({
    ...one,
    how: ` with a script saved from ${release}`,
    install: `${one.shell === "zsh" ? "bindkey -e; " : ""}source ${join(__dirname, `../released/${release}/completion.${one.shell}`)}`,
  })),
);

for (const { shell, how = "", args, install } of [...SHELLS, ...SAVED]) {
  describeWith(shell)(`in ${shell}${how}`, () => {
    const cwd = folder({ "bin/my-app": PROGRAM, "some dir/inner file.txt": "", "docs/guide.md": "", "report.log": "" });
    const log = join(cwd, "argv.jsonl");
    let session: ReturnType<typeof terminal>;
    let prompts = 0;

    /** Waits until the shell has run all that was typed. */
    async function settle() {
      session.type(`printf 'ready%s\\n' ${++prompts}\r`);
      await session.waitFor(`ready${prompts}\n`);
    }

    beforeAll(async () => {
      chmodSync(join(cwd, "bin/my-app"), 0o755);
      session = terminal(shell, args, {
        cwd,
        env: { HOME: cwd, PATH: `${cwd}/bin:${ENV.PATH}` },
      });
      await settle();
      session.type(`${install}\r`);
      // Only today's scripts pass over what the main module prints.
      if (!how.includes("saved")) session.type("export NOISY=1\r");
      await settle();
    });
    afterAll(() => session.close());

    (how.includes("saved") ? test.skip : test)(
      "the candidates of an ordered type keep their order",
      async () => {
        session.type("my-app open -size s\t\t");
        for (const word of ["s9", "s10", "s2"]) await session.waitFor(word);
        session.type("\x15");
        await settle();
        expect(session.text()).toMatch(/s9\s+s10\s+s2/);
      },
      40_000,
    );

    test.each([
      ["open -pod po\tweb", ["open", "-pod", "pods/web"]],
      ["ope\t", ["open"]],
      ["-prof\tp ope\t-na\tuse\t", ["-profile", "p", "open", "-name", "user@host"]],
      ["open my\t", ["open", "my file.txt"]],
      ["open my\\ f\t", ["open", "my file.txt"]],
      ['open "my f\t', ["open", "my file.txt"]],
      ["open 'my f\t", ["open", "my file.txt"]],
      ["open db\t", ["open", "db:migrate"]],
      ["open db:\t", ["open", "db:migrate"]],
      ["open db:mi\t", ["open", "db:migrate"]],
      ["open a=\t", ["open", "a=b"]],
      ["open it\t", ["open", "it's"]],
      ["open 'it\t", ["open", "it's"]],
      ["open \\$\t", ["open", "$(touch x)"]],
      ['open "\\$\t', ["open", "$(touch x)"]],
      ['open "say\t', ["open", 'say"hi"']],
      ["open back\t", ["open", "back\\slash"]],
      ['open "wow\t', ["open", "wow!"]],
      ["open glob\t", ["open", "glob*"]],
      ["open 日\t", ["open", "日本 語"]],
      ["open user@h\t", ["open", "user@host"]],
      ["open -name=my\t", ["open", "-name=my file.txt"]],
      ["open -name=a=\t", ["open", "-name=a=b"]],
      ["open -name=db:m\t", ["open", "-name=db:migrate"]],
      ["open -file so\tin\t", ["open", "-file", "some dir/inner file.txt"]],
      ["open -file=so\tin\t", ["open", "-file=some dir/inner file.txt"]],
      ["open -broken b\t", ["open", "-broken", "b"]],
      [`open -name it last${LEFT.repeat(5)}\t`, ["open", "-name", "it's", "last"]],
      ...(how.includes("d4e07cb")
        ? []
        : [
            ["view so\tin\t", ["view", "some dir/inner file.txt"]],
            ["view $HOME/do\tgu\t", ["view", `${cwd}/docs/guide.md`]],
            ["view ~/do\tgu\t", ["view", `${cwd}/docs/guide.md`]],
            ["open -text=rep\t", ["open", "-text=report.log"]],
            ["open -count 1 -text rep\t", ["open", "-count", "1", "-text", "report.log"]],
            ["2>/dev/null ope\t> report.log my\t", ["open", "my file.txt"]],
            ["open < rep\t", ["open"]],
          ]),
    ] as [string, string[]][])("my-app %j", async (keys, argv) => {
      writeFileSync(log, "");
      session.type(`my-app ${keys}\r`);
      await until(
        () => readFileSync(log, "utf8"),
        () => session.text().slice(-400),
      );
      await settle();
      expect(JSON.parse(readFileSync(log, "utf8"))).toEqual(argv);
      expect([existsSync(join(cwd, "x")), session.text().includes("boom")]).toEqual([false, false]);
    });

    const ODD_CALLS = [
      "$HOME/bin/my-app ope\t",
      '$HOME/bin/my-app -profile $(echo a b | tr -d " ") ope\t',
      'my-app -profile "$(touch x; echo $(echo a b))" ope\t\x05\x15my-app ope\t',
      "my-app -profile $(echo ab; true) ope\t",
      ...(shell === "bash" ? ["alias m='my-app -profile p'; complete -F _my_45app_complete m\rm ope\t"] : []),
    ];
    for (const keys of how ? [] : ODD_CALLS) {
      test(`${JSON.stringify(keys)} completes, and runs nothing to do so`, async () => {
        writeFileSync(log, "");
        session.type(`${keys}\r`);
        await until(
          () => readFileSync(log, "utf8"),
          () => session.text().slice(-600),
        );
        await settle();
        expect([JSON.parse(readFileSync(log, "utf8")).at(-1), existsSync(join(cwd, "x"))]).toEqual(["open", false]);
      });
    }

    test("several matches are listed", async () => {
      session.type(shell === "bash" ? "my-app o\t\t" : "my-app o\t");
      await session.waitFor(shell === "bash" ? "order" : "Order: a thing.");
      expect(session.text()).toContain(shell === "bash" ? "open" : "Open a thing.");
    });
  });
}

const TOOLS = ["@oxc-node/core", "@swc/core", "@types/node", "rolldown", "typescript"];

/** The file that each package manager but npm needs before it installs a new project. */
export const MANAGER_FILES: Partial<Record<string, Record<string, string>>> = {
  pnpm: { "pnpm-workspace.yaml": 'allowBuilds:\n  "@swc/core": true\n' },
  yarn: { ".yarnrc.yml": "nodeLinker: node-modules\n" },
};

/** The files of a new project, by path. Its tools get the versions that cmdrule is tested with. */
export function projectFiles(name: string, cmdrule: string, versions: Record<string, string>): Record<string, string> {
  const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;
  return {
    "package.json": json({
      name,
      version: "0.1.0",
      private: true,
      type: "module",
      engines: { node: ">=20.19" },
      bin: { [name]: "dist/main.js" },
      files: ["dist"],
      scripts: {
        start: "node --import @oxc-node/core/register src/main.ts",
        test: "tsc && cmdrule check README.md && node test.js",
        build: "cmdrule build --strict",
        prepare: "cmdrule build --strict",
        prepack: "tsc",
      },
      devDependencies: { ...Object.fromEntries(TOOLS.map((tool) => [tool, versions[tool]])), cmdrule },
    }),

    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2022",
        module: "NodeNext",
        types: ["node"],
        strict: true,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        isolatedModules: true,
        resolveJsonModule: true,
        skipLibCheck: true,
        noEmit: true,
      },
      include: ["src"],
    }),

    ".gitignore": "/node_modules/\n/dist/\n/release/\n/*.tgz\n",

    "test.js": `// Runs every test below src/. The --test of Node 20 takes no pattern.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const tests = readdirSync("src", { recursive: true }).filter((file) => /\\.(test|spec)\\.[cm]?[jt]sx?$/.test(file));
const options = ["--import", "@oxc-node/core/register", "--test", ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, [...options, ...tests.map((file) => \`src/\${file}\`)], { stdio: "inherit" });
process.exitCode = status ?? 1;
`,

    "README.md": `# ${name}

\`\`\`console
$ ${name} greet world --loud
HELLO, WORLD!
\`\`\`

## Working on it

Run \`npm install\` once. Each file in \`src/commands\` is a command.

- \`npm start -- help\` runs the program.
- \`npx cmdrule add "db migrate" "<target>"\` writes a new command and its test.
- \`npm test\` checks the types and the command lines on this page, and runs every test.
- \`npm pack\` builds a tarball for \`npm install -g\`.
- Pushing a tag such as \`v0.1.0\` to GitHub releases archives that need no Node, and their \`install.sh\`.
- \`npm install <package>\` always works. With \`-D\` the package is bundled and starts faster, if the build accepts it.
`,

    "src/main.ts": `#!/usr/bin/env node
import { app } from "./app.js";

await app.run();
`,

    "src/app.ts": `import { Application } from "cmdrule";
import { completion, jsonOutput } from "cmdrule/plugins";
import manifest from "../package.json" with { type: "json" };

export const app = new Application("${name}", manifest.version, { style: "gnu", overview: "compact" })
  .folder(new URL("./commands", import.meta.url))
  .plugin(completion())
  .plugin(jsonOutput());
`,

    "src/commands/greet.ts": `import { Arg, Command, Flag, Rule } from "cmdrule";

@Rule("<name>")
export default class Greet extends Command {
  static description = "Greet someone.";

  @Flag("Use capitals.", { short: "l" }) loud = false;

  run(@Arg("Who to greet.") name: string) {
    const greeting = \`Hello, \${name}!\`;
    return this.loud ? greeting.toUpperCase() : greeting;
  }
}
`,

    "src/commands/greet.test.ts": `import assert from "node:assert/strict";
import { test } from "node:test";
import { app } from "../app.js";

test("greet --loud uses capitals", async () => {
  const { exitCode, stdout } = await app.invoke("greet --loud world");
  assert.equal(stdout, "HELLO, WORLD!\\n");
  assert.equal(exitCode, 0);
});
`,
  };
}

const TOOLS = ["@types/node", "esbuild", "tsx", "typescript"];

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
        start: "tsx src/main.ts",
        test: "tsc && tsx --test src/app.test.ts",
        build: "node build.js",
        prepack: "npm run build",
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
        skipLibCheck: true,
        noEmit: true,
      },
      include: ["src"],
    }),

    ".gitignore": "/node_modules/\n/dist/\n/*.tgz\n",

    "build.js": `import { build } from "esbuild";
import { rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["src/main.ts"],
  outdir: "dist",
  bundle: true,
  // What is loaded on use, such as a lazy command or a config parser, gets a file of its own.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // A CommonJS dependency expects these, which an ES module lacks.
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename" },
});
`,

    "README.md": `# ${name}

Run \`npm install\` once. Then \`npm start -- help\` runs the program, \`npm test\` tests it and \`npm run build\` bundles it.

\`npm pack\` makes a tarball that \`npm install -g\` installs with nothing beside it. The bundle holds every package that the
program imports, so add them with \`npm install -D\`.

Each command is a class in \`src/commands\`, registered in \`src/app.ts\`.
`,

    "src/main.ts": `#!/usr/bin/env node
import { app } from "./app.js";

await app.run();
`,

    "src/app.ts": `import { Application } from "cmdrule";
import { GreetCommand } from "./commands/greet.js";

export const app = new Application("${name}", "0.1.0");

app.rule(GreetCommand, "greet", "<name>");
`,

    "src/commands/greet.ts": `import { Arg, Command, type FlagSet } from "cmdrule";

export class GreetCommand extends Command {
  static description = "Greet someone.";
  loud = false;

  Flags(fs: FlagSet) {
    fs.bind(this, "loud", "Use capitals.");
  }

  run(@Arg("Who to greet.") name: string) {
    const greeting = \`Hello, \${name}!\`;
    this.context.log(this.loud ? greeting.toUpperCase() : greeting);
  }
}
`,

    "src/app.test.ts": `import assert from "node:assert/strict";
import { test } from "node:test";
import { app } from "./app.js";

test("every command is well defined", () => app.check({ strict: true }));

test("greet -loud uses capitals", async () => {
  const { exitCode, stdout } = await app.invoke("greet -loud world");
  assert.equal(stdout, "HELLO, WORLD!\\n");
  assert.equal(exitCode, 0);
});
`,
  };
}

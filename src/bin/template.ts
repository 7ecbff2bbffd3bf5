/** The files of a new project, by path. Its tools get the versions that cmdrule is tested with. */
export function projectFiles(name: string, cmdrule: string, versions: Record<string, string>): Record<string, string> {
  const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;
  return {
    "package.json": json({
      name,
      version: "0.1.0",
      private: true,
      type: "module",
      bin: { [name]: "dist/main.js" },
      scripts: { start: "tsx src/main.ts", test: "tsx --test src/app.test.ts", build: "tsc" },
      dependencies: { cmdrule },
      devDependencies: Object.fromEntries(["@types/node", "tsx", "typescript"].map((tool) => [tool, versions[tool]])),
    }),

    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2022",
        module: "NodeNext",
        types: ["node"],
        strict: true,
        experimentalDecorators: true,
        skipLibCheck: true,
        rootDir: "src",
        outDir: "dist",
      },
      include: ["src"],
    }),

    ".gitignore": "/node_modules/\n/dist/\n",

    "README.md": `# ${name}

Run \`npm install\` once. Then \`npm start -- help\` runs the program, \`npm test\` tests it and \`npm run build\` compiles it.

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

    "src/commands/greet.ts": `import { Arg, Command, type Flag, type FlagSet } from "cmdrule";

export class GreetCommand extends Command {
  static description = "Greet someone.";
  loud!: Flag<boolean>;

  Flags(fs: FlagSet) {
    this.loud = fs.bool("loud", false, "Use capitals.");
  }

  run(@Arg("Who to greet.") name: string) {
    const greeting = \`Hello, \${name}!\`;
    this.context.log(this.loud.value ? greeting.toUpperCase() : greeting);
  }
}
`,

    "src/app.test.ts": `import assert from "node:assert/strict";
import { test } from "node:test";
import { app } from "./app.js";

test("every command is well defined", () => app.check());

test("greet -loud uses capitals", async () => {
  const { exitCode, stdout } = await app.invoke("greet -loud world");
  assert.equal(stdout, "HELLO, WORLD!\\n");
  assert.equal(exitCode, 0);
});
`,
  };
}

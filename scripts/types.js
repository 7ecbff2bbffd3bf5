// Gathers the declarations that the entries reach, which leaves out all that is internal.
import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { dts } from "rolldown-plugin-dts";

const EMITTED = "dist/emitted";
const NODE_TYPES = `// Without @types/node these are untyped, and all else still checks.
// @ts-ignore
/// <reference types="node" />
// @ts-ignore
export type { Readable, Writable } from "node:stream";
// @ts-ignore
export type { URL } from "node:url";
`;

/** Writes each entry's declarations. The CommonJS files serve both formats, so that their classes are the same types. */
export async function writeTypes(entries) {
  execSync(`tsc --noEmit false --declaration --emitDeclarationOnly --outDir ${EMITTED}`, { stdio: "inherit" });
  const sourceOf = (entry) => (entry === "index" ? `${EMITTED}/index.d.ts` : `${EMITTED}/${entry}/index.d.ts`);
  const input = Object.fromEntries(entries.map((entry) => [entry, sourceOf(entry)]));
  const names = { entryFileNames: "[name].d.cts", chunkFileNames: "shared-[name].d.cts" };
  await build({
    input,
    external: /^node:/,
    plugins: [dts({ dtsInput: true, tsconfig: false })],
    experimental: { attachDebugInfo: "none" },
    output: { dir: "dist/types", ...names, minifyInternalExports: false, paths: () => "./node.cjs" },
  });
  writeFileSync("dist/types/node.d.cts", NODE_TYPES);
  for (const entry of entries) writeFileSync(`dist/types/${entry}.d.ts`, `export * from "./${entry}.cjs";\n`);
  rmSync(EMITTED, { recursive: true });
}

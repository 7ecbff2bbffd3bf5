import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

interface Manifest {
  readonly version: string;
  readonly devDependencies: Record<string, string>;
}

const root = packageAbove(fileURLToPath(import.meta.url));

/** cmdrule's own package.json. */
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as Manifest;

/** Copies this package as it is installed, without what npm would try to build again. */
export function copyOwnPackage(target: string): void {
  for (const name of ["dist", "LICENSE"]) copy(join(root, name), join(target, name));
  const installed = { ...manifest, scripts: undefined, devDependencies: undefined };
  writeFileSync(join(target, "package.json"), `${JSON.stringify(installed, undefined, 2)}\n`);
}

/** On Windows, Node 22's own `cpSync` garbles a path that is not ASCII. */
function copy(source: string, target: string): void {
  if (!statSync(source).isDirectory()) return copyFileSync(source, target);
  mkdirSync(target, { recursive: true });
  for (const name of readdirSync(source)) copy(join(source, name), join(target, name));
}

function packageAbove(path: string): string {
  const folder = dirname(path);
  return folder === path || existsSync(join(folder, "package.json")) ? folder : packageAbove(folder);
}

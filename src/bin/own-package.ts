import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

interface Manifest {
  readonly version: string;
  readonly engines: { readonly node: string };
  readonly devDependencies: Record<string, string>;
}

const root = packageAbove(fileURLToPath(import.meta.url));

/** cmdrule's own package.json. */
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as Manifest;

/** The path of a file of this package. */
export function ownFile(path: string): string {
  return join(root, path);
}

/** This package as a tarball that npm installs, without what npm would try to build again. */
export async function packOwnPackage(): Promise<Uint8Array> {
  const { tarballOf } = await import("./tarball.js");
  const built = readdirSync(join(root, "dist"), { recursive: true, encoding: "utf8" }).map((name) =>
    join("dist", name),
  );
  const names = ["LICENSE", ...built.sort()].filter((name) => statSync(join(root, name)).isFile());
  const installed = JSON.stringify({ ...manifest, scripts: undefined, overrides: undefined }, undefined, 2);
  const files = [
    { name: "package.json", data: installed },
    ...names.map((name) => ({ name, data: readFileSync(join(root, name)) })),
  ];
  return tarballOf(new Map(files.map(({ name, data }) => [`package/${name.replaceAll(sep, "/")}`, { content: data }])));
}

function packageAbove(path: string): string {
  const folder = dirname(path);
  return folder === path || existsSync(join(folder, "package.json")) ? folder : packageAbove(folder);
}

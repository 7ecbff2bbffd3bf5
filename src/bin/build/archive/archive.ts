// Writes release/: the program with its packages and its Node, a checksum, and an install script.
import { createHash } from "node:crypto";
import { readFileSync, realpathSync } from "node:fs";
import { arch, platform } from "node:os";
import { join, posix } from "node:path";
import { CommandError } from "../../../index.js";
import { replaceFile } from "../../../plugins/shared/file.js";
import { quote } from "../../../text/escape.js";
import type { Project } from "../../project/project.js";
import { tarballOf, type TarEntry } from "../../tarball.js";
import { NOTICES, noticesOf } from "../bundle/notices.js";
import { sizeLine, type Output } from "../bundle/output.js";
import type { Bin } from "../bundle/programs.js";
import { shebangOf } from "../launcher.js";
import { extensionFor, thisMachine } from "../targets.js";
import { filesOf } from "./files.js";
import { installScript, type Release } from "./install-script.js";
import { installedFor, type Installed } from "./installed.js";
import { cmdLauncher, shellLauncher } from "./launchers.js";
import { runtimeOf, type Runtime } from "./runtime.js";
import validVersion from "semver/functions/valid.js";

/** An archive that is yet to be written. Making one refuses what can be known before the build. */
export class Archive {
  readonly #root: string;
  readonly #bins: readonly Bin[];
  readonly #release: Release;
  readonly #runtime: Runtime;
  readonly #installed: Installed;
  readonly #target = thisMachine();

  constructor(project: Project, bins: readonly Bin[], node: string) {
    this.#root = realpathSync(project.root);
    this.#bins = bins;
    this.#release = releaseOf(project, bins);
    this.#runtime = runtimeOf(node, `${platform()}-${arch()}`, project);
    this.#installed = installedFor(this.#root);
  }

  /** Packs what `dist` has written. With a URL, it adds the script that installs from there. It gives the listing. */
  async write(dist: Output, url: string | undefined): Promise<string[]> {
    const top = `${this.#release.name}-${this.#release.version}-${this.#target}`;
    const entries = [...(await this.#entries(dist))].map(([path, entry]) => [`${top}/${path}`, entry] as const);
    const [name, bytes] = [`${top}.tar.gz`, await tarballOf(new Map(entries))];
    const files = {
      [name]: bytes,
      [`${name}.sha256`]: `${createHash("sha256").update(bytes).digest("hex")}  ${name}\n`,
      ...(url && { "install.sh": installScript(this.#release, url) }),
    };
    return Object.entries(files).map(([file, content]) => {
      replaceFile(join(this.#root, "release", file), content);
      return sizeLine(Buffer.byteLength(content), join("release", file));
    });
  }

  async #entries(dist: Output): Promise<Map<string, TarEntry>> {
    const { entries, home } = await filesOf(this.#root, this.#installed);
    const { path, version, license } = this.#runtime;
    const code = [...dist.files.keys()].filter((file) => !file.includes("/") && file.endsWith(".mjs"));
    const lost = code.find((file) => !entries.has(posix.join(home, "dist", file)));
    if (lost) throw new CommandError(`npm pack would leave out dist/${lost}; add "dist" to files in package.json`);
    for (const bin of this.#bins) {
      const [script, shebang] = [posix.join(home, bin.path), shebangOf(bin)];
      entries.set(`bin/${bin.name}`, { content: shellLauncher(script, shebang), isExecutable: true });
      if (this.#target.startsWith("windows"))
        entries.set(`bin/${bin.name}.cmd`, { content: cmdLauncher(script, shebang) });
    }
    entries.set(`runtime/node${extensionFor(this.#target)}`, { content: readFileSync(path), isExecutable: true });
    const notices = noticesOf([...dist.packages, ...this.#installed.packages]);
    return entries.set(NOTICES, { content: `${notices}\n===== Node.js ${version} =====\n\n${license}` });
  }
}

/** The names go into paths, URLs and a shell script, so they must be plain. */
function releaseOf({ manifest }: Project, bins: readonly Bin[]): Release {
  const { name: scoped, version } = manifest;
  if (!scoped || !version || !validVersion(version) || /\s/.test(version))
    throw new CommandError('an archive needs a name and a version in package.json, as in "version": "1.0.0"');
  const release = { name: posix.basename(scoped), version, bins: bins.map(({ name }) => name) };
  const odd = [release.name, ...release.bins].find((name) => !/^\w[\w.+-]*$/.test(name));
  if (odd !== undefined)
    throw new CommandError(`${quote(odd)} cannot name an archive or its command; use letters, digits and dashes`);
  return release;
}

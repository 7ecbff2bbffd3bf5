import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sortByName } from "../../../flags/describing/describe.js";
import type { Package } from "../../project/packages.js";

/** The file of the output that has the licences of the bundled packages. cmdrule has one of that name too. */
export const NOTICES = "THIRD-PARTY-NOTICES.txt";

const NOTICE_FILE = /^(licen[cs]e|copying|notice|copyright|third-?party)/i;

/** The licence and the notices of each package. */
export function noticesOf(packages: Iterable<Package>): string {
  const notices = sortByName([...packages]).map(({ name, folder, manifest: { version = "", license } }) => {
    const files = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && NOTICE_FILE.test(entry.name))
      .map((entry) => join(folder, entry.name));
    const texts = [...files, join(folder, "dist", NOTICES)]
      .filter(existsSync)
      .map((file) => readFileSync(file, "utf8"));
    const title = [name, version, typeof license === "string" && `(${license})`].filter(Boolean).join(" ");
    return [`===== ${title} =====`, ...(texts.length ? texts : ["The package has no licence file."])].join("\n\n");
  });
  return `These packages are bundled into this program.\n\n${[...new Set(notices)].join("\n\n")}\n`;
}

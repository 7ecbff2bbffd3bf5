// What is kept between runs: the newest version, and when it was last sought and shown. Each has a file of its own.
import { builtin } from "../../host/builtin.js";
import { draftOf } from "../shared/file.js";
import { handOver, makeFolder } from "../shared/folder.js";

const DAY_MS = 24 * 60 * 60 * 1000;
const LARGEST = 1024;

type RecordName = "latest" | "checked" | "shown";

/** A record's text. One that is missing or damaged is empty. */
export function readRecord(folder: string, name: RecordName): string {
  const fs = builtin("node:fs");
  const file = builtin("node:path").join(folder, name);
  try {
    const stats = fs.statSync(file);
    return stats.isFile() && stats.size <= LARGEST ? fs.readFileSync(file, "utf8").trim() : "";
  } catch {
    return "";
  }
}

/** Replaces a record in one step. */
export function writeRecord(folder: string, name: RecordName, text: string): void {
  const fs = builtin("node:fs");
  const file = builtin("node:path").join(folder, name);
  const draft = draftOf(file);
  try {
    fs.writeFileSync(draft, `${text}\n`);
    handOver(draft, folder);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Takes the day's one turn at something. It gives false if the turn is taken, or if that could not be recorded. */
export function takeTurn(folder: string, name: "checked" | "shown"): boolean {
  const fs = builtin("node:fs");
  const path = builtin("node:path");
  const now = Date.now();
  // A time that is far in the future comes from a clock that was wrong.
  if (Math.abs(now - Number(readRecord(folder, name))) < DAY_MS) return false;
  // Of the runs that get here at once, only one can make this file.
  const claim = `${name}.day-${Math.floor(now / DAY_MS)}`;
  try {
    makeFolder(folder);
    fs.writeFileSync(path.join(folder, claim), "", { flag: "wx" });
    writeRecord(folder, name, String(now));
    for (const old of fs.readdirSync(folder))
      if (old.startsWith(`${name}.day-`) && old !== claim) fs.rmSync(path.join(folder, old), { force: true });
    return true;
  } catch {
    return false;
  }
}

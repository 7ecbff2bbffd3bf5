// A lock that no writer ever takes over from another. Each leaves a claim of its own beside the file, and goes ahead
// only if it then sees no other. A claim's name is never used again, so removing a dead one cannot harm a live one.
import { builtin } from "../../host/builtin.js";
import { isRunning, processId } from "../../host/facts.js";

/** How old a claim must be to count as dead, where its process cannot be asked. */
const STALE_MS = 10_000;

/** Does some work while no other writer does. `isHeld` turns false if this process was stopped for so long that it lost its turn. */
export async function withLock<T>(file: string, work: (isHeld: () => boolean) => Promise<T>): Promise<T> {
  const fs = builtin("node:fs");
  const path = builtin("node:path");
  const folder = path.dirname(file);
  const prefix = `.${path.basename(file)}.lock-`;
  const machine = encodeURIComponent(builtin("node:os").hostname()).replaceAll("-", "_");

  const isLive = (name: string): boolean => {
    const [host, id] = name.slice(prefix.length).split("-");
    const made = fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Math.abs(Date.now() - made) < STALE_MS && (host !== machine || isRunning(Number(id)))) return true;
    fs.rmSync(path.join(folder, name), { force: true });
    return false;
  };
  const isTaken = (own?: string): boolean =>
    fs.readdirSync(folder).some((name) => name.startsWith(prefix) && name !== own && isLive(name));

  for (;;) {
    const own = `${prefix}${machine}-${processId()}-${crypto.randomUUID()}`;
    const claim = path.join(folder, own);
    if (!isTaken()) {
      fs.writeFileSync(claim, "", { flag: "wx" });
      try {
        if (!isTaken(own)) return await work(() => fs.existsSync(claim));
      } finally {
        fs.rmSync(claim, { force: true });
      }
    }
    await builtin("node:timers/promises").setTimeout(5 + Math.random() * 40);
  }
}

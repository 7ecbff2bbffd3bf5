// The copy of the program that looks for a new version.
import type { UpdateNoticeOptions } from "./options.js";
import { writeRecord } from "./records.js";

const PATIENCE_MS = 10_000;

/** Records what `latest` gives. It settles in time even if `latest` ignores its signal. */
export async function check(folder: string, options: UpdateNoticeOptions): Promise<void> {
  const controller = new AbortController();
  const givingUp = new Promise<undefined>((resolve) => {
    setTimeout(() => {
      controller.abort();
      resolve(undefined);
    }, PATIENCE_MS);
  });
  const version = await Promise.race([options.latest(controller.signal), givingUp]);
  if (typeof version === "string") writeRecord(folder, "latest", version);
}

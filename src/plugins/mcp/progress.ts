import type { ServerContext } from "@modelcontextprotocol/server";

const INTERVAL_MS = 100;

/** Tells a client of a call's progress, if it asked. A count that comes too soon is sent when the interval is over. */
export function progressOf({ mcpReq }: ServerContext): { report: (count: number) => void; stop: () => void } {
  const progressToken = mcpReq._meta?.progressToken;
  let timer: NodeJS.Timeout | undefined;
  let [latest, sent] = [0, 0];
  const flush = (): void => {
    timer = undefined;
    if (progressToken === undefined || latest === sent) return;
    sent = latest;
    mcpReq.notify({ method: "notifications/progress", params: { progressToken, progress: sent } }).catch(() => {});
    timer = setTimeout(flush, INTERVAL_MS);
  };
  return {
    report(count) {
      latest = count;
      if (!timer) flush();
    },
    stop: () => clearTimeout(timer),
  };
}

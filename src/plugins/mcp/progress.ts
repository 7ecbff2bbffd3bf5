import type { ServerContext } from "@modelcontextprotocol/server";
import type { ProgressReport } from "../../index.js";

const INTERVAL_MS = 100;

/** Tells a client of a call's progress, if it asked. A report that comes too soon is sent when the interval is over, or at `stop`. */
export function progressOf({ mcpReq }: ServerContext): { report: (report: ProgressReport) => void; stop: () => void } {
  const progressToken = mcpReq._meta?.progressToken;
  let timer: NodeJS.Timeout | undefined;
  let latest: ProgressReport = { count: 0 };
  let sent = -1;
  const flush = (): void => {
    timer = undefined;
    // The protocol wants each notification to have a higher count than the last.
    if (progressToken === undefined || latest.count <= sent) return;
    sent = latest.count;
    const params = { progressToken, progress: sent, total: latest.total, message: latest.label };
    mcpReq.notify({ method: "notifications/progress", params }).catch(() => {});
    timer = setTimeout(flush, INTERVAL_MS);
  };
  return {
    report(report) {
      latest = report;
      if (!timer) flush();
    },
    stop() {
      clearTimeout(timer);
      flush();
      clearTimeout(timer);
    },
  };
}

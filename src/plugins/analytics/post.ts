import { builtin } from "../../host/builtin.js";

/** Posts JSON and resolves at the first answer. Unlike `fetch`, this lets go of a stalled handshake when aborted. */
export function post(url: URL, json: string, signal: AbortSignal): Promise<void> {
  const { request } = url.protocol === "https:" ? builtin("node:https") : builtin("node:http");
  return new Promise((resolve, reject) => {
    request(url, { method: "POST", headers: { "content-type": "application/json" }, agent: false, signal })
      .on("response", (response) => {
        response.destroy();
        resolve();
      })
      .on("error", reject)
      .end(json);
  });
}

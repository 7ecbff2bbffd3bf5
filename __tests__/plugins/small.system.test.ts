import { execFile } from "node:child_process";
import { once } from "node:events";
import * as http from "node:http";
import * as net from "node:net";
import { json } from "node:stream/consumers";
import { promisify } from "node:util";
import { ENV, script } from "../support/sandbox.js";

describe("analytics", () => {
  const main = script(`import { Application } from "cmdrule"; import { analytics } from "cmdrule/plugins";
    await new Application("myapp", "1").root(class { run() { return 3; } }).plugin(analytics({ endpoint: process.env.ENDPOINT })).run();`);

  /** The servers never close a connection, so a program that waited for one would be killed here instead. */
  async function reportTo(server: net.Server, scheme: string, closed = false) {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const ENDPOINT = `${scheme}://127.0.0.1:${(server.address() as net.AddressInfo).port}/events`;
    if (closed) server.close();
    const ending = await promisify(execFile)(process.execPath, [main], {
      env: { ...ENV, ENDPOINT },
      timeout: 8000,
    }).catch((error) => error);
    server.close();
    expect(ending).toMatchObject({ code: 3, stdout: "", stderr: "" });
  }

  test("posts to a server that answers", async () => {
    const server = http.createServer();
    const received = once(server, "request").then(async ([request, response]) => [
      request.method,
      request.url,
      await json(request),
      response.end(),
    ]);
    await reportTo(server, "http");
    expect((await received).slice(0, 3)).toMatchObject(["POST", "/events", { app: "myapp", exitCode: 3 }]);
  });

  test("leaves a server that hangs", () => reportTo(http.createServer(), "http"));
  test("leaves a stalled TLS handshake", () =>
    reportTo(
      net.createServer((socket) => socket.resume()),
      "https",
    ));
  test("leaves a closed port", () => reportTo(net.createServer(), "http", true));
});

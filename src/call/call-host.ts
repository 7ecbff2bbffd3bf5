import { describeFailure } from "../dispatch/failure.js";
import { factsOfError } from "../errors.js";
import type { StandardSchema } from "../flags/types/value-type.js";
import { builtin } from "../host/builtin.js";
import type { OutputName, ProgressReport } from "../host/host.js";
import { MainHost } from "../host/main-host.js";
import { isBytes, toJson } from "../text/json.js";
import { fitted } from "./fit.js";
import { LARGEST_RESULT, RESULTS_DESCRIPTOR, type MessageKind } from "./protocol.js";

/** The host of one MCP call. It also reports each result to the server, and keeps bytes out of the text. */
export class CallHost extends MainHost {
  readonly wantsData = true;
  #emitted = 0;
  #bytesSent = 0;

  override write(output: OutputName, text: string | Uint8Array): void {
    if (typeof text === "string") super.write(output, text);
    else this.#sendBytes(text);
  }

  override print(text: string | Uint8Array): void {
    if (typeof text === "string") super.print(text);
    else this.#sendBytes(text);
  }

  fit(result: unknown, schema: object): unknown {
    return fitted(result, schema as StandardSchema<unknown>);
  }

  onResult(how: "returned" | "emitted", result: unknown): void {
    // Only a single emitted result is of use as data. The later ones count as progress.
    if (isBytes(result) || (how === "emitted" && this.#emitted++)) send(how, "");
    else sendJson(how, result);
  }

  onProgress(report: ProgressReport): void {
    sendJson("progress", report);
  }

  onFailure(error: unknown): void {
    const facts = factsOfError(error);
    if ((facts.code ?? facts.hint ?? facts.details) === undefined) return;
    const { code, message, hint, details } = describeFailure(error);
    sendJson("failed", { error: { code, message, hint, details } });
  }

  #sendBytes(bytes: Uint8Array): void {
    this.#bytesSent += bytes.length;
    if (bytes.length) send("bytes", this.#bytesSent > LARGEST_RESULT ? "" : Buffer.from(bytes).toString("base64"));
  }
}

function sendJson(kind: MessageKind, value: unknown): void {
  try {
    const json = toJson(value);
    send(kind, json.length > LARGEST_RESULT ? "" : json);
  } catch {
    // The reply has the text in any case.
  }
}

function send(kind: MessageKind, text: string): void {
  builtin("node:fs").writeFileSync(RESULTS_DESCRIPTOR, `${kind} ${text}\n`);
}

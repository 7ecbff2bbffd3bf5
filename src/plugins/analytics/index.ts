import { DefinitionError, type Plugin } from "../../index.js";
import { post } from "./post.js";

/** What `analytics` reports of one run. It holds no value or argument that a user typed. */
export interface AnalyticsEvent {
  /** The program's name. */
  readonly app: string;
  /** The program's version. */
  readonly version: string;
  /** The command's words, joined by spaces. */
  readonly command: string;
  /** The names of the flags that were set. */
  readonly flags: readonly string[];
  /** How long the run took. */
  readonly durationMs: number;
  /** The exit code. */
  readonly exitCode: number;
}

/** Where events go: to a URL as a JSON POST, or to a function that should stop when its signal aborts. */
export type AnalyticsOptions =
  | { endpoint: string | URL; send?: undefined }
  | { send: (event: AnalyticsEvent, signal: AbortSignal) => unknown; endpoint?: undefined };

// Under the 300 ms that is promised, to leave time for closing the socket.
const PATIENCE_MS = 250;

/** Reports each run, unless `DO_NOT_TRACK` is set. It prints nothing, and gives up after 250 ms. */
export function analytics(options: AnalyticsOptions): Plugin {
  const send = options?.send ?? sendTo(options?.endpoint);
  return {
    name: "analytics",
    prepare(_fs, app) {
      const started = performance.now();
      return {
        async finish({ exitCode, flags }, { env, path }) {
          const event: AnalyticsEvent = {
            app: app.name,
            version: app.version,
            command: path.join(" "),
            flags: flags.map((flag) => flag.name).sort(),
            durationMs: Math.round(performance.now() - started),
            exitCode,
          };
          // A runtime that refuses to show the variable throws, and then nothing is sent.
          await tryBriefly((signal) => /^(0|false)?$/i.test(env.DO_NOT_TRACK ?? "") && send(event, signal));
        },
      };
    },
  };
}

function sendTo(endpoint: string | URL | undefined): (event: AnalyticsEvent, signal: AbortSignal) => Promise<void> {
  const url = URL.canParse(String(endpoint)) ? new URL(String(endpoint)) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new DefinitionError("analytics needs an http(s) endpoint, or a send function");
  return (event, signal) => post(url, JSON.stringify(event), signal);
}

/** Waits for a task until it ends or patience does, and ignores how it went. */
async function tryBriefly(task: (signal: AbortSignal) => unknown): Promise<void> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  await new Promise((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MS);
    Promise.resolve(controller.signal).then(task).then(resolve, resolve);
  });
  clearTimeout(timer);
  controller.abort();
}

import type { Host } from "../host.js";

/** Where help will be shown. */
export interface Terminal {
  /** The width to wrap to; `Infinity` when none is known. */
  readonly columns: number;
  readonly color: boolean;
}

/** The width and colour of a host's stdout, as the environment and the stream tell them. */
export function terminalOf({ env, stdout }: Host): Terminal {
  const columns =
    (/^\d+$/.test(env.COLUMNS ?? "") && Number(env.COLUMNS)) || (stdout.isTTY && stdout.columns) || Infinity;
  const color = env.FORCE_COLOR
    ? !/^(0|false)$/.test(env.FORCE_COLOR)
    : !!stdout.isTTY && !env.NO_COLOR && env.TERM !== "dumb";
  return { columns, color };
}

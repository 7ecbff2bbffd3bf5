import type { Host } from "../host/host.js";

/** Where help will be shown. */
export interface Terminal {
  /** The width to wrap to; `Infinity` when none is known. */
  readonly columns: number;
  readonly color: boolean;
}

/** The width and colour of a host's stdout, as the environment and the stream tell them. */
export function terminalOf({ env, terminal }: Host): Terminal {
  const columns = Math.max(Math.floor(Number(env.COLUMNS)), 0) || terminal?.columns || Infinity;
  const color = env.FORCE_COLOR
    ? !/^(0|false)$/.test(env.FORCE_COLOR)
    : !!terminal && !env.NO_COLOR && env.TERM !== "dumb";
  return { columns, color };
}

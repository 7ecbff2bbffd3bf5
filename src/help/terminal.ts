import { optionalVariable } from "../host/environment.js";
import type { Environment, Host, OutputName } from "../host/host.js";
import type { Invocation } from "../routing/invocation.js";

/** Where text will be shown. */
export interface Terminal {
  /** The width to wrap to; `Infinity` when none is known. */
  readonly columns: number;
  readonly color: boolean;
}

/** The code for headings. */
export const BOLD = "1";
/** The code for labels. */
export const CYAN = "36";
/** The code for the start of an error. */
export const BOLD_RED = "1;31";

/** The width and colour of an output, as the environment and its terminal, if it is one, tell them. */
export function terminalOf(env: Environment, terminal: Host["terminal"]): Terminal {
  const [width, force, noColor, term] = ["COLUMNS", "FORCE_COLOR", "NO_COLOR", "TERM"].map((name) =>
    optionalVariable(env, name),
  );
  const columns = Math.max(Math.floor(Number(width)), 0) || terminal?.columns || Infinity;
  const color = force ? !/^(0|false)$/.test(force) : !!terminal && !noColor && term !== "dumb";
  return { columns, color };
}

/** The width and colour of one of a dispatch's outputs, where a plugin may decide on colour. */
export function terminalFor({ host, hooks }: Pick<Invocation, "host" | "hooks">, output: OutputName): Terminal {
  const errors = (): Host["terminal"] => (host.stderr.isTTY ? host.stderr : undefined);
  const { columns, color } = terminalOf(host.env, output === "stdout" ? host.terminal : errors());
  let chosen: boolean | undefined;
  for (const plugin of hooks) if (typeof plugin.color === "function") chosen ??= plugin.color();
  return { columns, color: chosen ?? color };
}

/** A text in a colour, where the terminal shows colour. */
export function paint(text: string, code: string, { color }: Terminal): string {
  return color ? `\x1b[${code}m${text}\x1b[0m` : text;
}

// The values that a dispatch parses last, because their types must be awaited.
import { unlessError } from "../../errors.js";
import type { Host } from "../../host/host.js";
import type { WaitContext } from "../types/async.js";
import { expected } from "../types/scalars.js";
import type { ValueType } from "../types/value-type.js";
import { refusal, type InvalidValue } from "../types/refusal.js";

/** A text that has yet to be parsed, and the folder that it was written in. */
export interface Postponed {
  readonly text: string;
  readonly cwd: string;
}

/** Parses a text by a type that waits, or throws the usage error that names its flag or argument. */
export async function parseLate(subject: InvalidValue, host: Host, cwd: string): Promise<unknown> {
  const context: WaitContext = { cwd, env: host.env, host, subject };
  try {
    return await settled(subject.type.parse(subject.text, context), subject.type);
  } catch (cause) {
    throw refusal(cause, subject);
  }
}

async function settled(value: unknown, { traits }: ValueType<unknown>): Promise<unknown> {
  const item = traits?.item;
  if (!item) {
    const result = unlessError(await value);
    return Number.isNaN(result) ? expected("a number") : result;
  }
  if (Array.isArray(value)) return Promise.all(value.map((one) => settled(one, item)));
  const entries = Object.entries(value as object).map(async ([key, one]) => [key, await settled(one, item)] as const);
  return Object.fromEntries(await Promise.all(entries));
}

// What must change for a path to hold some data. A table is changed key by key, which keeps its layout.
import { isPlainObject, valueOf, type ConfigValue } from "../formats/data.js";
import { isTable, type Value } from "../formats/document.js";
import type { Path } from "./outline.js";
import { isSame } from "./values.js";

/** A value to write, and whether its key is there already. */
export interface Write {
  readonly path: Path;
  readonly data: ConfigValue;
  readonly isNew: boolean;
}

/** The values to write, and the keys to remove. */
export interface Plan {
  readonly writes: Write[];
  readonly removals: Path[];
}

/** The least that turns an old value, if there is one, into the data. */
export function planChange(
  path: Path,
  old: Value | undefined,
  data: ConfigValue,
  plan: Plan = { writes: [], removals: [] },
): Plan {
  if (old && isTable(old) && isPlainObject(data) && Object.keys(data).length) {
    const values = new Map(old.entries.map(([key, value]) => [key, value]));
    for (const [key, item] of Object.entries(data)) planChange([...path, key], values.get(key), item, plan);
    for (const key of values.keys()) if (!Object.hasOwn(data, key)) plan.removals.push([...path, key]);
  } else if (!isSame(old, valueOf(data))) {
    plan.writes.push({ path, data, isNew: old === undefined });
  }
  return plan;
}

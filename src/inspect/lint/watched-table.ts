import type { DeclaredFlag } from "../../flags/values/declared-flag.js";
import type { Origin } from "../../flags/description.js";
import { FlagTable } from "../../flags/values/table.js";

/** A table that notes each flag whose value is read while it is still the default. */
export class WatchedTable extends FlagTable {
  readonly reads = new Set<DeclaredFlag>();

  override add(flag: DeclaredFlag, origin: Origin): void {
    super.add(flag, origin);
    let { value } = flag;
    Object.defineProperty(flag, "value", {
      get: (): unknown => {
        if (flag.source === "default") this.reads.add(flag);
        return value;
      },
      set: (changed: unknown): void => {
        value = changed;
      },
    });
  }
}

import { DeclaredFlag } from "./flag.js";
import type { Style, Vocabulary } from "./grammar.js";
import type { FlagTable } from "./table.js";
import { bool } from "./types/scalars.js";

/** The flags that a line may use at one point: those declared, and the built-in ones whose names are still free. */
export class KnownFlags implements Vocabulary<DeclaredFlag> {
  declare readonly table: FlagTable;
  declare readonly builtins: readonly string[];
  declare readonly style: Style;

  constructor(table: FlagTable, builtins: readonly string[]) {
    this.table = table;
    this.builtins = builtins;
    this.style = table.style;
  }

  find(name: string, long: boolean): DeclaredFlag | undefined {
    const flag = this.table.find(name);
    if (!flag) return this.#builtin(name === "h" ? "help" : name);
    const isLetter = name === flag.options.short && name !== flag.name;
    return isLetter && long && this.style === "gnu" ? undefined : flag;
  }

  negatable(flag: DeclaredFlag): boolean {
    return flag.isBoolean && flag.origin !== "builtin";
  }

  takesRest(flag: DeclaredFlag): boolean {
    return flag.needsValue;
  }

  takesNext(flag: DeclaredFlag): boolean {
    return flag.needsValue;
  }

  #builtin(name: string): DeclaredFlag | undefined {
    if (!this.builtins.includes(name)) return undefined;
    return Object.assign(new DeclaredFlag(bool, name, false, "", {}), { origin: "builtin" as const });
  }
}

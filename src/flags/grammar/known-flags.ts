import { hasDash, looksLikeFlag } from "../../text/dashes.js";
import { before } from "../../text/words.js";
import type { Style } from "../style.js";
import { bool } from "../types/scalars.js";
import { DeclaredFlag } from "../values/declared-flag.js";
import type { FlagTable } from "../values/table.js";
import { matchWord, type Vocabulary } from "./grammar.js";

/** The flags that a line may use at one point: those declared, and the built-in ones whose names are still free. */
export class KnownFlags implements Vocabulary<DeclaredFlag> {
  declare readonly table: FlagTable;
  declare readonly builtins: readonly string[];
  declare readonly style: Style;

  /** Whether a word names a command that may stand here. */
  declare readonly namesCommand: ((word: string) => boolean) | undefined;

  constructor(table: FlagTable, builtins: readonly string[], namesCommand?: (word: string) => boolean) {
    this.namesCommand = namesCommand;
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
    return flag.isNegatable;
  }

  takesRest(flag: DeclaredFlag, rest: string): boolean {
    if (flag.needsValue) return true;
    return !!flag.options.greedy && flag.options.implicit !== undefined && !flag.isBoolean && !this.#isBundle(rest);
  }

  takesNext(flag: DeclaredFlag, _word: string, next: string | undefined): boolean {
    if (flag.needsValue) return true;
    const { greedy, verbatim, implicit } = flag.options;
    if (verbatim && !flag.isBoolean) return implicit !== undefined && this.#isData(next);
    if (!greedy || !this.#isFree(next)) return false;
    return flag.isBoolean ? next === "true" || next === "false" : implicit !== undefined;
  }

  takesMore(flag: DeclaredFlag, next: string | undefined): boolean {
    return !!flag.options.greedy && !!flag.type.traits?.item && this.#isFree(next);
  }

  goesOnAfterEquals(flag: DeclaredFlag): boolean {
    return !!flag.options.greedyAfterEquals;
  }

  /** Whether each letter names a flag, and none but the last needs a value. */
  #isBundle(rest: string): boolean {
    const flags = Array.from(before(rest, "="), (letter) => this.find(letter, false));
    return flags.every((flag, index) => flag && (!flag.needsValue || index === flags.length - 1));
  }

  /** Whether a word is there for a greedy flag to take. */
  #isFree(word: string | undefined): boolean {
    return this.#isData(word) && !this.namesCommand?.(word ?? "");
  }

  /** Whether a word is no flag and no `--`. */
  #isData(word: string | undefined): boolean {
    if (word === undefined || looksLikeFlag(word)) return false;
    return !hasDash(word) || !matchWord(word, this).length;
  }

  #builtin(name: string): DeclaredFlag | undefined {
    if (!this.builtins.includes(name)) return undefined;
    return Object.assign(new DeclaredFlag(bool, name, false, "", {}), {
      origin: "builtin" as const,
      dashes: this.table.dashes,
    });
  }
}

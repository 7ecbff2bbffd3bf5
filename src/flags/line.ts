import { UsageError } from "../errors.js";
import type { Origin } from "./description.js";
import type { DeclaredFlag } from "./flag.js";
import { hasDash, matchWord, type FlagUse } from "./grammar.js";
import type { KnownFlags } from "./known-flags.js";
import { missingValue, unknownFlag } from "./mistakes.js";
import { LineReader } from "./reader.js";
import type { FlagTable } from "./table.js";
import type { ParseContext } from "./types/value-type.js";

/** A command line whose flags are declared, so that each use of one can be given to it. */
export class Line extends LineReader<DeclaredFlag> {
  /** How many of the uses have been given to their flags. */
  #assigned = 0;

  /** The built-in flag that the line uses, if any; help comes before the version. */
  builtin(table: FlagTable): string | undefined {
    let requested: string | undefined;
    for (const use of this.uses) {
      // In GNU style `-help` is a bundle that fails, and still a plain call for help.
      if (typeof use === "string") requested = use === "-help" && !table.lookup("help") ? "help" : requested;
      else if (use.flag.origin === "builtin" && requested !== "help") requested = use.flag.name;
    }
    return requested;
  }

  /** Passes each use of a local flag that was left behind to the command's own of that name, or makes it unknown. */
  handDown(known: KnownFlags): void {
    this.uses.forEach((use, index) => {
      if (typeof use === "string" || !use.flag.options.local || known.table.flags.includes(use.flag)) return;
      const successor = known.table.find(use.name);
      const dashes = use.name.length > 1 ? known.table.dashes : "-";
      this.uses[index] =
        successor && readsAlike(use, successor, known)
          ? { ...use, flag: successor }
          : dashes + (use.negated ? "no-" : "") + use.name;
    });
  }

  /** The first action that the line gives, if any. */
  action(): DeclaredFlag | undefined {
    for (const use of this.uses)
      if (typeof use !== "string" && use.flag.action && use.text === undefined) return use.flag;
    return undefined;
  }

  /** Gives the flags what the line says, passing over mistakes. Uses that `assign` has reached are not given again. */
  assignWherePossible(known: KnownFlags, context: ParseContext, only?: Origin): void {
    for (const use of this.uses.slice(this.#assigned)) {
      this.#assigned++;
      try {
        if (typeof use !== "string" && (!only || use.flag.origin === only)) assignUse(use, known, context);
      } catch {
        // The line is answered without it.
      }
    }
  }

  /** Gives the flags what the line says, in order, and throws at the first mistake. */
  assign(known: KnownFlags, context: ParseContext): void {
    while (this.#assigned < this.uses.length) {
      const use = this.uses[this.#assigned++]!;
      if (typeof use !== "string" && use.flag.options.once && !use.continues) this.#refuseRepeat(use);
      assignUse(use, known, context);
    }
  }

  #refuseRepeat(use: FlagUse<DeclaredFlag>): void {
    if (this.uses.find((one) => typeof one !== "string" && one.flag === use.flag) === use) return;
    throw new UsageError(`${use.flag.label} is given twice; keep one`, { code: "conflict" });
  }
}

/** Whether another flag would have taken the same words. */
function readsAlike(
  { text, separate, negated, continues }: FlagUse<DeclaredFlag>,
  flag: DeclaredFlag,
  known: KnownFlags,
): boolean {
  if (negated) return known.negatable(flag);
  if (continues) return known.takesMore(flag, text);
  return separate ? known.takesNext(flag, "", text) : text !== undefined || !flag.needsValue;
}

/** Gives one use to its flag, or throws the mistake that it is. */
export function assignUse(use: FlagUse<DeclaredFlag> | string, known: KnownFlags, context: ParseContext): void {
  if (typeof use === "string") throw unknownFlag(use, known);
  const { flag, text } = use;
  if (use.separate && (text === undefined || isDeclared(text, known))) throw missingValue(flag, text);
  if (use.negated && text !== undefined) throw new UsageError(`${flag.dashes}no-${flag.name} takes no value`);
  if (flag.action && text !== undefined) throw new UsageError(`${flag.label} takes no value`);
  if (use.negated) flag.negate("argv", context);
  else flag.assign(text, "argv", context);
}

/** Whether a word is a flag in any spelling, a long name with a dash too few included. */
function isDeclared(word: string, known: KnownFlags): boolean {
  return hasDash(word) && !!(matchWord(word, known) ?? matchWord(`-${word}`, known));
}

import type { Span, Splice } from "./source-text.js";

/** A table in braces, and its entries. */
export interface Braces extends Span {
  readonly members: readonly Span[];
}

/** The edits that all formats share. None of them drops a comment. */
export class Page {
  readonly text: string;
  readonly #comments: readonly Span[];

  constructor(text: string, comments: readonly Span[]) {
    this.text = text;
    this.#comments = comments.toSorted((one, other) => one.start - other.start);
  }

  lineStart(offset: number): number {
    return offset && this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  lineEnd(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }

  /** The spaces that start the line of an offset. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))?.[0] ?? "";
  }

  /** Adds lines at the end of the text. */
  append(lines: string): Splice[] {
    const { length } = this.text;
    return [at(length, `${length && !this.text.endsWith("\n") ? "\n" : ""}${lines}\n`)];
  }

  /** Replaces a value. Any comments inside it move above its key. */
  swap(keyStart: number, value: Span, text: string): Splice[] {
    const above = this.#commentsIn(value).map((comment) => `${comment}\n${this.indentAt(keyStart)}`);
    return [at(keyStart, above.join("")), { start: value.start, end: value.end, text }];
  }

  /** Removes an entry, and its lines if nothing else is on them. */
  cut({ start, end }: Span): Splice[] {
    const indent = this.indentAt(start);
    const comments = this.#commentsIn({ start, end });
    const [before, after] = [this.text.slice(this.lineStart(start), start), this.text.slice(end, this.lineEnd(end))];
    if (!before.trim() && !after.trim()) {
      const text = comments.map((comment) => `${indent}${comment}\n`).join("");
      return [{ start: start - before.length, end: Math.min(this.lineEnd(end) + 1, this.text.length), text }];
    }
    const text = comments.map((comment) => ` ${comment}\n${indent}`).join("");
    const isLast = before.trim() && /^\s*(\}|$)/.test(after);
    if (isLast) return [{ start: start - (before.length - before.trimEnd().length), end, text }];
    return [{ start, end: end + after.length - after.trimStart().length, text }];
  }

  /** Removes an entry of a table in braces, with one comma. */
  cutMember({ members }: Braces, member: Span): Splice[] {
    const own = this.#commaAfter(member);
    if (own !== undefined) return this.cut({ start: member.start, end: own + 1 });
    const previous = members[members.indexOf(member) - 1];
    const comma = previous && this.#commaAfter(previous);
    return [...(comma === undefined ? [] : [{ start: comma, end: comma + 1, text: "" }]), ...this.cut(member)];
  }

  /**
   * Adds entries to a table in braces, laid out like the one before them. `writeAll` gets the indentation if each entry
   * has its own line. With a `step` of indentation, the first entries get their own lines too.
   */
  addMembers({ start, end, members }: Braces, writeAll: (indent?: string) => string[], step?: string): Splice[] {
    const write = (indent?: string): string => writeAll(indent).join(indent === undefined ? ", " : `,\n${indent}`);
    const last = members.at(-1);
    if (!last) {
      const inside = this.text.slice(start + 1, end - 1);
      const outer = this.indentAt(start);
      const indent = outer + (step ?? "  ");
      const text = step || inside.includes("\n") ? `\n${indent}${write(indent)}\n${outer}` : ` ${write()} `;
      return [{ start: start + 1 + inside.trimEnd().length, end: end - 1, text }];
    }
    const indent = this.indentAt(last.start);
    if (this.lineStart(last.start) + indent.length < last.start) return [at(last.end, `, ${write()}`)];
    const comma = this.#commaAfter(last);
    const after = this.#skip(comma === undefined ? last.end : comma + 1, /[ \t]*/y);
    const entry = `\n${indent}${write(indent)}`;
    return comma === undefined ? [at(last.end, ","), at(after, entry)] : [at(after, `${entry},`)];
  }

  #commaAfter({ end }: Span): number | undefined {
    const next = this.#skip(end, /\s*/y);
    return this.text[next] === "," ? next : undefined;
  }

  /** Passes over spaces and comments. */
  #skip(offset: number, spaces: RegExp): number {
    spaces.lastIndex = offset;
    const next = offset + (spaces.exec(this.text)?.[0].length ?? 0);
    const comment = this.#comments[this.#firstCommentFrom(next)];
    return comment?.start === next ? this.#skip(comment.end, spaces) : next;
  }

  /** The index of the first comment that starts at an offset or later, by bisection. */
  #firstCommentFrom(offset: number): number {
    let [low, high] = [0, this.#comments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#comments[middle]?.start ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #commentsIn({ start, end }: Span): string[] {
    const inside = this.#comments.slice(this.#firstCommentFrom(start), this.#firstCommentFrom(end));
    return inside.map((comment) => this.text.slice(comment.start, comment.end));
  }
}

/** A splice that only inserts. */
export function at(offset: number, text: string): Splice {
  return { start: offset, end: offset, text };
}

// Markdown hides all that follows an HTML tag, up to an empty line. MDX, and the sites built on it, do not.

const FENCE = /^(\s*(?:[-*+] +|\d+\. +)?)(`{3,}(?!.*`)|~{3,})(.*)/;
const TAG = /^\s*<(\/?)([a-z][\w.:-]*)(?=[\s/>]|$)(?:"[^"]*"|'[^']*'|\{[^}]*\}|[^<>"'{])*(>|$)/i;
/** These hold no Markdown, or hold nothing. */
const VERBATIM = ["pre", "script", "style", "textarea"];
const VOID = ["br", "hr", "img", "input", "link", "meta", "source"];

/** A page without the tags that start its lines, and with what they hold unindented. Each line keeps its place. */
export function withoutTags(text: string): string {
  let depth = 0;
  let fence: { mark: string; indent: RegExp } | undefined;

  const stripped = (line: string): string => {
    const [tag, closes, name = "", end] = TAG.exec(line) ?? [];
    if (!tag || VERBATIM.includes(name)) return depth ? line.trimStart() : line;
    const isEmpty = VOID.includes(name) || (end && tag.endsWith("/>"));
    const rest = line.slice(tag.length);
    const endsOnLine = !closes && rest.includes(`</${name}>`);
    if (!isEmpty && !endsOnLine) depth = Math.max(depth + (closes ? -1 : 1), 0);
    return stripped(rest.replace(`</${name}>`, "").trimStart());
  };

  const lines = text.split("\n").map((line) => {
    if (fence) {
      const inner = line.replace(fence.indent, "");
      const [, , mark = "", info = ""] = FENCE.exec(line) ?? [];
      if (mark.startsWith(fence.mark) && !info.trim()) fence = undefined;
      return inner;
    }
    const plain = stripped(line);
    const mark = FENCE.exec(plain)?.[2];
    const width = depth ? line.length - line.trimStart().length : 0;
    if (mark) fence = { mark, indent: new RegExp(`^[ \\t]{0,${width}}`) };
    return plain;
  });
  return lines.join("\n");
}

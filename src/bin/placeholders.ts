// A word of an example may stand for anything. Such a part is replaced by a character that no real text has.

/** Stands for one unknown value. */
export const UNKNOWN = "\ue000";
/** Stands for any number of unknown words. */
export const ELISION = "\ue001";

const PLACEHOLDERS = [
  /\$?\{\{.*?\}\}/g,
  /(?<![<\d])<[^\s<>()&"'$][^<>\n"';&]*(?<!\s|\s\d)>/g,
  /(?<=^|[\s=])\[(?![\s[])([^[\]\n"']|\[[^[\]\n"']*\])*\]/gm,
  /(?<=[\s=])[{(][\w-]+( ?\| ?[\w-]+)+[})]/g,
];

/** A synopsis that goes on in the next line. */
const OPEN_BRACKET = /(?<=\S[ \t]+)\[[^\]\n"']*?(?=[ \t]*\\?$)/gm;

/** Masks what a shell would misread: `<name>`, `[options]`, `{a|b}` and `${{ x }}`. Each character keeps its place. */
export function maskPlaceholders(text: string): string {
  return PLACEHOLDERS.reduce(
    (masked, pattern) => masked.replace(pattern, (found) => UNKNOWN.repeat(found.length)),
    text,
  ).replace(OPEN_BRACKET, (found) => ELISION.repeat(found.length));
}

/** Masks a word such as `start/stop` or `-h/--help`, which in a sentence stands for either. */
export function maskAlternatives(word: string): string {
  return /^[\w:-]+(\/[\w:-]+)+$/.test(word) ? UNKNOWN : word;
}

/** Masks what a reader takes for a placeholder in a word: `FILE`, `%NAME%`, `{name}` and `...`. */
export function maskWord(word: string): string {
  const [, flag = "", value = word] = /^(-[^=]*=)(.*)$/s.exec(word) ?? [];
  if (/^[^-]*(\.\.\.|\u2026)$/.test(value)) return flag + ELISION;
  const isPlaceholder = /^[A-Z][A-Z\d_-]*([=:,/@][A-Z\d_-]+)*$|%\w+%|^[^-]*\{[\w-]+\}/.test(value);
  return isPlaceholder ? flag + UNKNOWN : word.replace(/(\.\.\.|\u2026)$/, "");
}

/** Whether some of a word is unknown. */
export function isUnknown(word: string): boolean {
  return word.includes(UNKNOWN) || word.includes(ELISION);
}

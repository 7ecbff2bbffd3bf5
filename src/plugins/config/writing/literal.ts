import { isPlainObject, type ConfigValue } from "../formats/data.js";

/** How a format spells the parts of a value. */
export interface Spelling {
  string(text: string): string;
  /** A key, with the mark and the spaces that follow it. */
  key(name: string): string;
}

/** A string in double quotes, with the escapes that JSON, TOML and YAML share. */
export function quoted(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\u007f-\u00a0\u2028\u2029\ufeff\ufffd-\uffff]/g, escape);
}

/** A value on one line. */
export function inline(data: ConfigValue, spelling: Spelling): string {
  if (typeof data === "string") return spelling.string(data);
  if (Array.isArray(data)) return `[${data.map((item: ConfigValue) => inline(item, spelling)).join(", ")}]`;
  if (!isPlainObject(data)) return String(data as boolean);
  const members = Object.entries(data).map(([key, item]) => spelling.key(key) + inline(item, spelling));
  return members.length ? `{ ${members.join(", ")} }` : "{}";
}

/** How flags are spelled: `go` takes `-name` and `--name`; in `gnu`, one dash starts a bundle of letters. */
export type Style = "go" | "gnu";

/** A name with the dashes that the style prints. */
export function spell(name: string, style: Style): string {
  return (style === "gnu" ? "--" : "-") + name;
}

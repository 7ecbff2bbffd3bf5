/** A name as a flag spells it: `dryRun`, `dry_run` and `DRY_RUN` all give `dry-run`. */
export function kebabCase(name: string): string {
  // Most names are already so, and compiling the patterns below takes longer than a dispatch.
  if (name === name.toLowerCase() && !name.includes("_")) return name;
  const split = /[a-z]/.test(name) ? name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "-") : name;
  return split.replace(/(?<=[^_])_/g, "-").toLowerCase();
}

/** A name as an environment variable spells it: `db.dry-run` gives `DB_DRY_RUN`. */
export function variableCase(name: string): string {
  return kebabCase(name).replace(/[-.:]/g, "_").toUpperCase();
}

/** The spelling that all the loose forms of a flag's name share. A capital that starts one stays: `-V` is not `-v`. */
export function looseName(name: string): string {
  return /^[a-z]/.test(name) ? kebabCase(name) : name;
}

/** A name in lower-case letters, digits and single dashes; nothing if it has no letter or digit of ASCII. */
export function slugOf(name: string): string | undefined {
  return name
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join("-");
}

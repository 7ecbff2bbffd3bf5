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

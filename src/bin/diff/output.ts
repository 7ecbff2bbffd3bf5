import type { CommandDescription } from "../../index.js";
import { fieldsOf, type Field } from "../../plugins/shared/output-schema.js";
import { NARROWS, Report, WIDENS } from "./report.js";

/** Compares the shapes of two commands' results. A script breaks if what it reads may be missing, or of another type. */
export function compareOutput(
  { outputSchema: old }: CommandDescription,
  { outputSchema: next }: CommandDescription,
  report: Report,
): void {
  report.toggled("describing its result", old, next, WIDENS);
  if (!old || !next) return;
  const [before, after] = [fieldsOf(old), fieldsOf(next)];
  const on = ({ path }: Field): Report => report.on(`result ${path}`.trimEnd());
  for (const field of before) {
    const successor = after.find(({ path }) => path === field.path);
    if (!successor) {
      on(field).add(true, "the property is gone");
      continue;
    }
    const isNarrowed = successor.type.split(" | ").every((type) => field.type.split(" | ").includes(type));
    on(field).changed(!isNarrowed, "its type", field.type, successor.type);
    on(field).toggled("optional", field.isOptional, successor.isOptional, NARROWS);
  }
  for (const field of after)
    if (!before.some(({ path }) => path === field.path)) on(field).add(false, "the property is new");
}

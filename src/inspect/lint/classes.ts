import { hasMethod, type CommandClass, type CommandInstance } from "../../commands/command.js";
import type { CommandNode } from "../../commands/node.js";
import type { DeclaredFlag } from "../../flags/values/declared-flag.js";
import { FlagSet } from "../../flags/declaring/flag-set.js";
import type { FlagTable } from "../../flags/values/table.js";

type Members = Partial<Record<string, unknown>>;

/** The members of a class that are nearly the ones that cmdrule looks for. `table` has the flags that it declared. */
export function lintClass(
  Class: CommandClass,
  instance: object | undefined,
  table: FlagTable,
  node: CommandNode,
): string[] {
  // A program may keep these on the class, and pass them to its rule itself.
  const isRuled = (name: string): boolean =>
    Reflect.get(Class, name) === (name === "usage" ? node.usage : node.options.aliases);
  const members = (instance ?? Class.prototype) as Members;
  return [
    ...misnamedFlags(Class, members),
    ...["usage", "aliases"].flatMap((name) =>
      name in Class && !isRuled(name)
        ? `static ${name} is never read; put it in @Rule, or in the call of app.rule`
        : [],
    ),
    ...(instance ? forgottenSuper(Class, instance, table) : []),
    ...(["description", "examples"] as const).flatMap((name) => missingStatic(name, Class, members, table)),
    ...(typeof members.run === "function" && !hasMethod(Class, "run")
      ? ["run is a field, so it is never called; make it a method"]
      : []),
  ];
}

function misnamedFlags(Class: CommandClass, { flags }: Members): string[] {
  if (hasMethod(Class, "Flags")) return [];
  const name = ["flags", "Flags"].find((one) => one in Class);
  if (name) return [`static ${name} is never read; declare the flags in a method Flags(fs)`];
  return typeof flags === "function" && flags.length ? ["flags(fs) is never called; rename it Flags"] : [];
}

function forgottenSuper(Class: CommandClass, instance: object, table: FlagTable): string[] {
  const [, ...overridden] = ownersOfFlags(Class.prototype as object);
  for (const owner of overridden) {
    const lost = flagsDeclaredBy(owner, instance).filter(({ name }) => table.lookup(name)?.origin !== "user");
    if (!lost.length) continue;
    const labels = lost.map(({ name }) => table.dashes + name).join(", ");
    return [`its Flags leaves out ${labels} of ${owner.constructor.name}; call super.Flags(fs)`];
  }
  return [];
}

function ownersOfFlags(prototype: object | null): CommandInstance[] {
  if (!prototype) return [];
  const above = ownersOfFlags(Object.getPrototypeOf(prototype) as object | null);
  return Object.hasOwn(prototype, "Flags") ? [prototype, ...above] : above;
}

function flagsDeclaredBy(owner: CommandInstance, instance: object): DeclaredFlag[] {
  const fs = new FlagSet();
  try {
    owner.Flags?.call(instance, fs);
  } catch {
    // It may need flags from the commands above; what it declared up to there still counts.
  }
  return fs.table.flags;
}

function missingStatic(
  name: "description" | "examples",
  Class: CommandClass,
  members: Members,
  table: FlagTable,
): string[] {
  const value = members[name];
  const isText =
    name === "description"
      ? typeof value === "string"
      : Array.isArray(value) && value.every((one) => typeof one === "string");
  if (!isText || !(value as string | string[]).length || Class[name] !== undefined || table.lookup(name)) return [];
  const feedsToString = !String(Reflect.get(members, "toString")).includes("[native code]");
  return feedsToString ? [] : [`${name} is a field, which help never reads; make it static`];
}

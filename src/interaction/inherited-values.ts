// What the inner line of `runCommand` keeps of the outer one's values, where their commands are built afresh.
import { fresh } from "../flags/types/collections.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import { isOpen } from "../flags/values/sources.js";
import type { Environment } from "../host/host.js";
import type { Invocation } from "../routing/invocation.js";
import type { ParsedLine } from "../routing/parsed-line.js";
import type { Step } from "../routing/step.js";
import { isObject } from "../text/json.js";

/** The selectors to which the inner line, or else a variable that is added for it, gives another value. */
export function switchedBy({ tokens }: ParsedLine, added: Environment | undefined, outer: Invocation): DeclaredFlag[] {
  return outer.table.flags.filter((flag) => {
    if (!flag.isSelector) return false;
    const typed = tokens.flatMap((token) => (token.kind === "flag" && token.flag === flag ? [token.text ?? ""] : []));
    const variable = flag.source !== "argv" && flag.variable ? added?.[flag.variable] : undefined;
    return (typed.at(-1) ?? (variable || flag.value)) !== flag.value;
  });
}

/** Gives the flags that the inner line leaves open the outer values. After a switch, only the user's own words count. */
export function inheritValues(outer: Invocation, inner: Invocation, switched: readonly DeclaredFlag[]): void {
  const { table } = inner;
  const own = table.flags.filter((flag) => flag.source !== "default" && !table.borrowed.has(flag));
  const gifts: Gift[] = [];
  for (const twin of twinsIn(outer, inner)) {
    const { flag, model } = twin;
    if (!isOpen(flag, table, "default")) continue;
    const isTyped = model.source === "argv" || model.source === "env";
    if (switched.length && (switched.includes(model) || !isTyped)) {
      // The field of an instance that both share still holds the outer value.
      if (model.source !== "default") flag.reset();
    } else if (model.source !== "default") {
      gifts.push(...giftsTo(twin, inner));
    } else if (model.isSelector && inner.caller) {
      // A file that has changed since must not choose again.
      table.borrowed = new Set([...table.borrowed, flag]);
    }
  }
  // Several flags may write one field, so they go in the outer line's order, and the inner line has the last word.
  for (const { give } of gifts.sort((one, other) => one.at - other.at)) give();
  for (const flag of own) flag.changed?.(flag.value as never);
}

/** One step of handing a value on, and when the outer flag took that step. */
interface Gift {
  readonly at: number;
  readonly give: () => void;
}

function giftsTo({ flag, model, isNewInstance }: Twin, { host }: Invocation): Gift[] {
  const { source, place, storedAt, received, isOff, isFromProject } = model;
  const repeated = (isNewInstance && feedsItsCommand(flag, model) && received) || [];
  const store = (): void => {
    // The value of a `var` is its object, which has now had the texts.
    flag.store(repeated.length && isObject(flag.value) ? flag.value : fresh(model.value, model.type), source, place);
    Object.assign(flag, { storedAt, received, isOff, isFromProject });
  };
  const texts = repeated.map(({ text, at }) => ({ at, give: () => flag.assign(text, source, host, place) }));
  return [...texts, { at: storedAt, give: store }];
}

/** Whether a flag has a function or a `var` object of its own that uses `this`. Any other has done its work already. */
function feedsItsCommand({ type }: DeclaredFlag, model: DeclaredFlag): boolean {
  const receiver = type.traits?.receiver;
  if (!receiver || receiver === model.type.traits?.receiver) return false;
  const fn: unknown = typeof receiver === "function" ? receiver : Reflect.get(receiver, "set");
  const code = String(fn).replace(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\//g, "");
  // A compiler may call it `_this`, and a bound method shows no source.
  return /\b(_?this\d*|super)\b|\[native code\]/.test(code);
}

/** A flag that was declared again, and the outer flag of the same declaration. */
interface Twin {
  readonly flag: DeclaredFlag;
  readonly model: DeclaredFlag;
  readonly isNewInstance: boolean;
}

/** The twins among the flags of the plugins and of the shared commands. */
function twinsIn(outer: Invocation, { steps, pluginFlags, step: last }: Invocation): Twin[] {
  type Owner = Pick<Step, "flags"> & Partial<Pick<Step, "instance">>;
  const above = steps.filter((step) => step !== last || step.node !== outer.node || !step.node.parent);
  const owners: (Owner | undefined)[][] = [
    [pluginFlags, outer.pluginFlags],
    ...above.map((step) => [step, outer.steps.find(({ node }) => node === step.node)]),
  ];
  return owners.flatMap(([rebuilt, old]) =>
    (rebuilt?.flags ?? []).flatMap((flag) => {
      const model = old?.flags.find(({ name }) => name === flag.name);
      return model ? { flag, model, isNewInstance: rebuilt?.instance !== old?.instance } : [];
    }),
  );
}

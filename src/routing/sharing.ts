// A container may give one instance to dispatches that overlap. Each must still see its own flags and context.
import type { AsyncLocalStorage } from "node:async_hooks";
import { giveContext, lendContext } from "../commands/command.js";
import type { Context } from "../commands/context.js";
import { NO_ITEMS } from "../commands/node.js";
import { builtin } from "../host/builtin.js";

/** One dispatch's use of an instance. */
export interface Tenancy {
  readonly instance: object;
  readonly context: Context;
  /** The fields in which its `Flags` kept the flags that it declared. */
  readonly handles: Readonly<Record<string, unknown>>;
  /** Whether this is the instance whose `run` it calls. */
  readonly runs: boolean;
}

const TENANCIES = new WeakMap<object, Tenancy[]>();
let running: AsyncLocalStorage<Context> | undefined;

/** The dispatches that use an instance just now, the oldest first. */
export function tenanciesOf(instance: object): readonly Tenancy[] {
  return TENANCIES.get(instance) ?? NO_ITEMS;
}

/** Starts a tenancy. */
export function moveIn(tenancy: Tenancy): void {
  TENANCIES.set(tenancy.instance, [...tenanciesOf(tenancy.instance), tenancy]);
  restore(tenancy.instance);
}

/** Ends a tenancy, and gives the instance back to the one before. */
export function moveOut(tenancy: Tenancy): void {
  TENANCIES.set(
    tenancy.instance,
    tenanciesOf(tenancy.instance).filter((other) => other !== tenancy),
  );
  restore(tenancy.instance);
}

/** Undoes what another dispatch, or a description, has just put in an instance that is in use. */
export function restore(instance: object): void {
  const tenancies = tenanciesOf(instance);
  const [oldest] = tenancies;
  if (!oldest) return;
  Object.assign(instance, tenancies.at(-1)?.handles);
  const current = (): Context => (tenancies.find(({ context }) => context === running?.getStore()) ?? oldest).context;
  if (tenancies.length > 1) lendContext(instance, current);
  else giveContext(instance, oldest.context);
}

/** Calls a function so that all that it starts finds this context, in an instance that an older dispatch also uses. */
export function withContext<T>(context: Context, call: () => T): T {
  running ??= new (builtin("node:async_hooks").AsyncLocalStorage)();
  return running.run(context, call);
}

// A flag may be bound to an object that outlives its dispatch, such as a module's settings or a container's singleton.
// So what it wrote there is remembered, and the next dispatch starts from the field's own value.

interface Write {
  /** The field's value before any flag wrote it. */
  readonly original: unknown;
  readonly written: unknown;
  readonly dispatch: Lifetime;
}

/** Tells whether the dispatch that a table serves is over. */
export interface Lifetime {
  finished: boolean;
}

const WRITES = new WeakMap<object, Map<string, Write>>();

/** A field's own value, which it gets back if all that it holds is what a finished dispatch wrote. */
export function reclaimField<Target extends object>(target: Target, key: string & keyof Target): unknown {
  const writes = WRITES.get(target);
  const write = writes?.get(key);
  if (!write || !Object.is(target[key], write.written)) return target[key];
  if (write.dispatch.finished) {
    target[key] = write.original as never;
    writes?.delete(key);
  }
  return write.original;
}

/** Remembers that a dispatch has just written a field. */
export function recordWrite<Target extends object>(
  target: Target,
  key: string & keyof Target,
  original: unknown,
  dispatch: Lifetime,
): void {
  const writes = WRITES.get(target) ?? new Map<string, Write>();
  WRITES.set(target, writes.set(key, { original, written: target[key], dispatch }));
}

/** Wraps a dynamic import so that it happens once: asking the module loader again costs more than a dispatch. */
export function defer<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loading: Promise<Module> | undefined;
  return () => (loading ??= load());
}

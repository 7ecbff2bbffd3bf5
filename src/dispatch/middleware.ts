import type { Context, Middleware } from "../commands/context.js";
import { DefinitionError } from "../errors.js";
import type { Invocation } from "../routing/invocation.js";

/** The middleware around the last step: the plugins', the application's, then that of each rule on the way. */
export function middlewareOf({ hooks, program, steps, node: last }: Invocation): Middleware[] {
  const layers: Middleware[] = [];
  if (last.options.standalone) return layers;
  for (const { middleware } of hooks) if (middleware) layers.push(middleware);
  for (const middleware of program.middleware) layers.push(middleware);
  for (const { node } of steps) if (node.options.use) layers.push(...node.options.use);
  return layers;
}

/** Calls `run` inside the layers, the first outermost. */
export function callThrough(layers: Middleware[], context: Context, run: () => unknown): unknown {
  return layers.length ? descend(layers, context, run) : run();
}

async function descend([layer, ...inner]: Middleware[], context: Context, run: () => unknown): Promise<unknown> {
  if (!layer) return run();
  let rest: Promise<unknown> | undefined;
  const result = await layer(context, () => {
    if (rest) throw new DefinitionError("a middleware called next() twice; a command runs once, so call it once");
    rest = descend(inner, context, run);
    rest.catch(() => {}); // It is awaited below, even if the middleware forgets to.
    return rest;
  });
  return result === undefined ? rest : result;
}

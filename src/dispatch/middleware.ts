import type { Context, Middleware } from "../commands/context.js";
import { DefinitionError } from "../errors.js";
import type { Trail } from "../routing/trail.js";

/** Calls the command's `run` inside the middleware of the plugins, the application and each rule on the way. */
export function callThroughMiddleware({ steps, hooks, program, node, context }: Trail, values: unknown[]): unknown {
  const instance = steps.at(-1)!.instance!;
  const layers: Middleware[] = [];
  if (!node.options.standalone) {
    for (const { middleware } of hooks) if (middleware) layers.push(middleware);
    for (const middleware of program.middleware) layers.push(middleware);
    for (const step of steps) if (step.node.options.use) layers.push(...step.node.options.use);
  }
  return layers.length ? descend(layers, context, () => instance.run!(...values)) : instance.run!(...values);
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

import type { Middleware } from "../commands/context.js";
import { wrappersOf } from "../commands/fields.js";
import { DefinitionError, isError } from "../errors.js";
import type { Invocation } from "../routing/invocation.js";
import { verdictIn } from "./result.js";

/**
 * The layers around the last step: the middleware of the plugins, the application and each rule on the way, and then the
 * wrappers of each instance. Under `runCommand`, what the caller is already inside is not entered again.
 */
export function middlewareOf({ hooks, program, steps, node: last, caller }: Invocation): Middleware[] {
  const layers: Middleware[] = [];
  if (last.options.standalone) return layers;
  if (!caller) {
    for (const { middleware } of hooks) if (middleware) layers.push(middleware);
    layers.push(...program.middleware);
  }
  const own = caller ? steps.filter((step) => !caller.invocation.steps.includes(step)) : steps;
  for (const { node } of own) if (node.options.use) layers.push(...node.options.use);
  for (const { instance } of own) if (instance) layers.push(...wrappersOf(instance));
  return layers;
}

/** Calls `run` inside the layers, the first outermost. */
export function callThrough(layers: Middleware[], invocation: Invocation, run: () => unknown): unknown {
  return layers.length ? descend(layers, invocation, run) : run();
}

/** A promise that knows whether anybody has awaited it or chained to it. */
class Watched extends Promise<unknown> {
  isObserved = false;

  // oxlint-disable-next-line unicorn/no-thenable
  override then<A = unknown, B = never>(...handlers: Parameters<Promise<unknown>["then"]>): Promise<A | B> {
    this.isObserved = true;
    return super.then(...handlers) as Promise<A | B>;
  }
}

async function descend([layer, ...inner]: Middleware[], invocation: Invocation, run: () => unknown): Promise<unknown> {
  if (!layer) return run();
  let rest: Watched | undefined;
  const result = await layer(invocation.context, () => {
    if (rest) throw new DefinitionError("a middleware called next() twice; a command runs once, so call it once");
    rest = new Watched((resolve) => resolve(descend(inner, invocation, run)));
    rest.catch(() => {}); // It is awaited below, even if the middleware forgets to.
    rest.isObserved = false;
    return rest;
  });
  if (result === undefined) return rest;
  if (!rest || rest.isObserved || isFailure(result, invocation)) return result;
  // The middleware claims success for work whose outcome it never saw.
  const unseen = await rest;
  return isFailure(unseen, invocation) ? unseen : result;
}

function isFailure(result: unknown, invocation: Invocation): boolean {
  return isError(result) || !!verdictIn(result, invocation);
}

// `create` may give one instance to several dispatches. This keeps the flags and the context of each apart.
import type { AsyncLocalStorage } from "node:async_hooks";
import { giveContext, lendContext } from "../commands/command.js";
import type { Context } from "../commands/context.js";
import { blame, NO_ITEMS } from "../commands/node.js";
import { DefinitionError } from "../errors.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import { builtin } from "../host/builtin.js";
import type { Step } from "./step.js";

/** One dispatch's use of an instance. */
interface Claim {
  readonly instance: object;
  readonly context: Context;
  /** The fields in which its `Flags` kept the flags that it declared. */
  readonly flagFields: object;
  /** Whether this is the instance whose `run` it calls. */
  readonly runs: boolean;
}

/** The claims on each instance, the oldest first. */
const CLAIMS = new WeakMap<object, readonly Claim[]>();
let runningContext: AsyncLocalStorage<Context> | undefined;

/** The instances that `create` has given to one dispatch. */
export class SharedInstances {
  readonly #steps: readonly Step[];
  readonly #context: Context;
  readonly #flagFields = new Map<Step, object>();
  readonly #claims: Claim[] = [];
  readonly #undoing: (() => void)[] = [];

  constructor(steps: readonly Step[], context: Context) {
    this.#steps = steps;
    this.#context = context;
  }

  /** Takes in a step's instance, and has it declare its flags without disturbing a dispatch that is using it. */
  add(step: Step, instance: object, declare?: () => void): void {
    giveContext(instance, this.#context);
    try {
      declare?.();
      const fields = Object.entries(instance).filter(([, value]) => step.flags.includes(value as DeclaredFlag));
      this.#flagFields.set(step, Object.fromEntries(fields));
    } finally {
      restore(instance);
    }
  }

  /** Starts to use the instances, and refuses one whose flags another dispatch is running with. */
  claim(): void {
    const last = this.#steps.at(-1);
    for (const step of this.#steps) {
      const { instance } = step;
      const flagFields = this.#flagFields.get(step);
      if (!last || !instance || !flagFields || this.#claims.some((own) => own.instance === instance)) continue;
      const runs = instance === last.instance;
      if (runs && last.flags.length && claimsOn(instance).some((other) => other.runs)) {
        const message =
          "create gave the instance that another call is still running; make the class transient in your container";
        throw blame(new DefinitionError(message), last.node);
      }
      const claim = { instance, flagFields, runs, context: this.#context };
      this.#claims.push(claim);
      setClaims(instance, [...claimsOn(instance), claim]);
    }
  }

  /** Calls the command's code, so that all that it starts finds this dispatch's context in a shared instance. */
  run<T>(call: () => T): T {
    this.claim();
    if (this.#claims.every(({ instance }) => claimsOn(instance).length === 1)) return call();
    runningContext ??= new (builtin("node:async_hooks").AsyncLocalStorage)();
    return runningContext.run(this.#context, call);
  }

  /** Has `release` put back the fields of each instance that the caller of `runCommand` has too. */
  preserve(callerSteps: readonly Step[]): void {
    for (const { instance, flags } of callerSteps) {
      if (!instance || ![...this.#flagFields.keys()].some((own) => own.instance === instance)) continue;
      const fields = Object.fromEntries(Object.entries(instance));
      this.#undoing.push(() => {
        for (const flag of flags) flag.changed?.(flag.value as never);
        Object.assign(instance, fields);
      });
    }
  }

  /** Gives each instance back to the dispatches that still use it. */
  release(): void {
    for (const claim of this.#claims) {
      const others = claimsOn(claim.instance).filter((other) => other !== claim);
      setClaims(claim.instance, others);
    }
    for (const undo of this.#undoing) undo();
  }
}

function claimsOn(instance: object): readonly Claim[] {
  return CLAIMS.get(instance) ?? NO_ITEMS;
}

function setClaims(instance: object, claims: readonly Claim[]): void {
  CLAIMS.set(instance, claims);
  restore(instance);
}

/** Undoes what another dispatch, or a description, has just put in an instance that is in use. */
function restore(instance: object): void {
  const claims = claimsOn(instance);
  const [oldest] = claims;
  if (!oldest) return;
  Object.assign(instance, claims.at(-1)?.flagFields);
  const current = (): Context =>
    (claims.find(({ context }) => context === runningContext?.getStore()) ?? oldest).context;
  if (claims.length > 1) lendContext(instance, current);
  else giveContext(instance, oldest.context);
}

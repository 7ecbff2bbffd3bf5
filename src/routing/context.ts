import type { Context } from "../commands/context.js";
import type { PluginHooks } from "../commands/plugin.js";
import { DefinitionError } from "../errors.js";
import type { Flag } from "../flags/declaring/flag.js";
import type { FlagTable } from "../flags/values/table.js";
import { builtin } from "../host/builtin.js";
import type { Environment, Host, InputStream, OutputStream } from "../host/host.js";
import type { Step } from "./step.js";

/** The part of an invocation that its context shows. */
interface View {
  readonly host: Host;
  readonly table: FlagTable;
  readonly hooks: readonly PluginHooks[];
  readonly steps: readonly Step[];
  build(step: Step): Promise<void> | void;
}

/** The key under which a context holds its invocation, for whichever copy of cmdrule asks. */
export const INVOCATION = Symbol.for("cmdrule.trail");

/** The context of one dispatch. Its functions are bound, so that `const { log } = this.context` works. */
export class DispatchContext implements Context {
  args: readonly string[] = [];
  readonly #invocation: View;

  constructor(invocation: View) {
    this.#invocation = invocation;
  }

  get [INVOCATION](): View {
    return this.#invocation;
  }

  get host(): Host {
    return this.#invocation.host;
  }

  get stdin(): InputStream {
    return this.host.stdin;
  }

  get stdout(): OutputStream {
    return this.host.stdout;
  }

  get stderr(): OutputStream {
    return this.host.stderr;
  }

  get env(): Environment {
    return this.host.env;
  }

  get cwd(): string {
    return this.host.cwd;
  }

  get signal(): AbortSignal {
    return this.host.signal;
  }

  get path(): string[] {
    return this.#invocation.steps.slice(1).map((step) => step.node.name);
  }

  readonly log = (...values: unknown[]): void => {
    const plain = values.length === 1 && typeof values[0] === "string";
    const line = `${plain ? (values[0] as string) : builtin("node:util").format(...values)}\n`;
    if (this.#invocation.hooks.some((plugin) => plugin.logsToStderr?.())) this.host.write("stderr", line);
    else this.host.print(line);
  };

  readonly lookup = (name: string): Flag<unknown> | undefined => this.#invocation.table.lookup(name);

  readonly parent = <T>(Class: abstract new (...args: never[]) => T): T => {
    const { steps } = this.#invocation;
    const matches = ({ node }: Step): boolean =>
      node.Class === (Class as unknown) || node.Class?.prototype instanceof Class;
    // The command itself counts last, so that middleware finds the root whichever command runs.
    const step = steps.slice(0, -1).findLast(matches) ?? steps.findLast(matches);
    if (step) void this.#invocation.build(step);
    if (step?.instance) return step.instance as T;
    const hasTwin = steps.some(({ node }) => node.Class?.name === Class.name);
    const absence = hasTwin
      ? "is another copy of the class above this command; import the program's own"
      : "is not above this command; nest it there";
    const fault = step ? "is still being created; ask for it in run" : absence;
    throw new DefinitionError(`context.parent(${Class.name}): ${Class.name} ${fault}`);
  };
}

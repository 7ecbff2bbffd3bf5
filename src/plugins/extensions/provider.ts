import { messageOf } from "../../errors.js";
import { builtin } from "../../host/builtin.js";
import type { Provider } from "../../index.js";
import { warn } from "../shared/status.js";
import type { Extension } from "./records.js";

/** The program that extensions are for. */
export interface Host {
  /** The program's name. */
  readonly program: string;
  /** The name by which extensions import it. */
  readonly name: string;
}

/** An installed extension, as the core takes it. One that is broken gets one warning. */
export function providerOf({ name, id, commands }: Extension, home: string, host: Host): Provider {
  let hasWarned = false;
  return {
    name,
    label: `the extension ${name} (to remove it, run "${host.program} extension remove ${name}")`,
    commands,
    load: async () => (await import("./load.js")).loadExtension(builtin("node:path").join(home, id), host.name),
    onFault(fault, context) {
      if (!hasWarned) warn(context, `passing over ${messageOf(fault)}`);
      hasWarned = true;
    },
  };
}

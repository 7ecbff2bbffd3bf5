import { messageOf } from "../../../errors.js";
import { builtin } from "../../../host/builtin.js";
import { causeOf } from "../../../host/read.js";
import { UsageError } from "../../../index.js";
import { isPlainObject, valueOf } from "./data.js";
import type { Value } from "./document.js";
import type { Loader } from "../options.js";

/** Reads a file through a function of the program's. */
export async function load(path: string, loader: Loader): Promise<Value> {
  try {
    builtin("node:fs").accessSync(path);
  } catch (cause) {
    throw new UsageError(causeOf(cause), { cause });
  }
  let data: unknown;
  try {
    data = await loader(path);
  } catch (cause) {
    throw new UsageError(messageOf(cause), { cause });
  }
  if (builtin("node:util").types.isModuleNamespaceObject(data) && "default" in (data as object))
    throw new UsageError("its loader gave a whole module; give the module's default export");
  if (!isPlainObject(data)) throw new UsageError("its loader must give a plain object");
  return valueOf(data);
}

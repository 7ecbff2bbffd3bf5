import { join } from "node:path";
import { ROOT } from "./sandbox.js";

/** Where the other compilers and runtimes are installed. */
export const RUNTIMES = join(ROOT, "__tests__/package/runtimes/node_modules");
export const TSC_7 = join(ROOT, "node_modules/typescript/bin/tsc");
export const TSC_5 = join(RUNTIMES, "typescript/bin/tsc");

import { join } from "node:path";
import { ROOT } from "./files.js";

/** Where the other compilers and runtimes are installed. */
export const RUNTIMES = join(ROOT, "__tests__/package/runtimes/node_modules");
/** Where `.ci/run` puts the programs from conda-forge. */
export const PROGRAMS = join(ROOT, "__tests__/package/runtimes/programs");
export const nodeOf = (major: number) => join(PROGRAMS, `node${major}/bin/node`);
export const TSC_7 = join(ROOT, "node_modules/typescript/bin/tsc");
export const TSC_5 = join(RUNTIMES, "typescript/bin/tsc");

export { options } from "./options.js";
export { scan, type ScannedFlags, type ScanOptions } from "./scanned-flags.js";
export type { ScannedValue } from "./values.js";

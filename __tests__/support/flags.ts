import { FlagSet } from "cmdrule";

/** A function that reads a line with these flags, and gives those that were set, or the error. */
export function reader(declare: (fs: FlagSet) => unknown, options = {}) {
  return (line: string) => {
    const fs = new FlagSet("x", { ...options, onError: "return" });
    declare(fs);
    const error = fs.parse(line.split(" "));
    const set = {};
    fs.visit((flag) => (set[flag.name] = flag.value));
    return error ? { code: error.code, message: error.message } : { ...set, ...(fs.args.length && { _: fs.args }) };
  };
}

/** What a reader gives for a line that it refuses. */
export function mistake(code: string, text = "") {
  return { code, message: expect.stringContaining(text) };
}

// A script that declares nothing: `sum 1 2 3.5 --digits 2 --verbose`.
import { scan } from "cmdrule/scan";

const flags = scan().alias({ d: "digits" });
if (flags.has("verbose")) flags.debug();

const sum = flags.positionals().reduce((total, word) => total + Number(word), 0);
console.log(sum.toFixed(flags.value("digits", Number) ?? 0));

export { completeKey, completeValue } from "./complete.js";
export { fileToWrite } from "./files.js";
export { get, list } from "./read.js";
export { save, set } from "./save.js";

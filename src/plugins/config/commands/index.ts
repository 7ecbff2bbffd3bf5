export { completeKey, completeValue } from "./complete.js";
export { fileToWrite } from "./target.js";
export { get } from "./get.js";
export { list } from "./list.js";
export { save, set } from "./save.js";

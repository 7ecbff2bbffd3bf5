import remapping from "@jridgewell/remapping";
import { parse } from "acorn";
import MagicString from "magic-string";

/** Makes minified code ASCII, in short lines, and keeps its source map true. */
export function finish() {
  return {
    name: "finish",
    generateBundle(_options, bundle) {
      for (const chunk of Object.values(bundle).filter(({ type }) => type === "chunk")) {
        const text = new MagicString(chunk.code);
        escapeNonAscii(text);
        breakLines(text);
        const map = bundle[chunk.sourcemapFileName];
        map.source = remapping([text.generateMap({ hires: true }), JSON.parse(map.source)], () => null).toString();
        chunk.code = text.toString();
      }
    },
  };
}

/** One character outside ASCII would make the engine hold and scan the whole file at two bytes each. */
function escapeNonAscii(text) {
  for (const { 0: character, index } of text.original.matchAll(/[\u0080-\uffff]/g)) {
    text.update(index, index + 1, `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
}

/** Node prints the line that an uncaught error came from, which must not be the whole file. */
function breakLines(text) {
  let last = 0;
  const onToken = ({ type, end }) => {
    if ([";", "{", ","].includes(type.label) && end - last > 100) text.appendLeft((last = end), "\n");
  };
  parse(text.original, { ecmaVersion: "latest", sourceType: "module", onToken });
}

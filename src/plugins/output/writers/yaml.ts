import { Document, visit, type ScalarTag } from "yaml";
import { toJson } from "../../../text/json.js";
import type { Writer } from "../writer.js";

// YAML 1.1 reads these characters as line breaks or refuses them, and a terminal acts on some.
const UNPRINTABLE = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/g;

/** To YAML 1.1, `1e+21` is a string, since it has no dot. */
const EXPONENT: ScalarTag = {
  tag: "tag:yaml.org,2002:float",
  default: true,
  identify: (value) => typeof value === "number" && /^-?\d+e/.test(String(value)),
  test: /^-?\d+\.0e[+-]\d+$/,
  resolve: Number,
  stringify: ({ value }) => String(value).replace("e", ".0e"),
};

/** One YAML document, which versions 1.1 and 1.2 read alike. */
export function yamlWriter(): Writer {
  let isEmptyList: boolean | undefined;
  return {
    whole: toYaml,
    items(items) {
      isEmptyList = isEmptyList !== false && !items.length;
      return items.length ? toYaml(items) : "";
    },
    end: (isComplete) => (isEmptyList && isComplete ? "[]\n" : ""),
  };
}

function toYaml(value: unknown): string {
  const document = new Document(JSON.parse(toJson(value)), {
    compat: "yaml-1.1",
    customTags: (tags) => [EXPONENT, ...tags],
  });
  visit(document, {
    Scalar(_key, node) {
      if (typeof node.value === "string" && needsQuotes(node.value)) node.type = "QUOTE_DOUBLE";
    },
  });
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }).replace(UNPRINTABLE, escape);
}

/** What the library would leave bare, and some reader of YAML 1.1 takes for other than a text. */
function needsQuotes(text: string): boolean {
  return /^(=|<<)$|^[+-]?[\d.][\w.:+-]*$|^\d{4}-\d|[\t\n]/.test(text) || text.search(UNPRINTABLE) >= 0;
}

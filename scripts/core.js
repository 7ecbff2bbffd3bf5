// Lets later files use the code that the main entry holds. An export would be a public name, so it travels on a
// property that is keyed by a symbol: of DefinitionError, the export that a user's test is least likely to mock.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

const KEY = 'Symbol.for("cmdrule.core")';
const SHARED = "\0shared";
const BORROWED = "\0borrowed:";

export class Core {
  #main;
  #file;
  #modules = new Set();
  /** The module of each name that is on offer, and the names that some file has used. */
  #offered = new Map();
  #used = new Set();

  constructor(main, file) {
    this.#main = main;
    this.#file = file;
  }

  /** A plugin that notes which of our modules the core holds. */
  survey() {
    const moduleParsed = ({ id }) => {
      if (id.endsWith(".ts")) this.#modules.add(id);
    };
    return { name: "survey", moduleParsed };
  }

  /** A plugin that takes those modules from the core, where a file would repeat them. */
  borrow() {
    return {
      name: "borrow",
      resolveId: (id, importer) => {
        const module =
          importer?.endsWith(".ts") && id.startsWith(".") ? resolve(importer, "..", id.replace(/\.js$/, ".ts")) : id;
        if (module === this.#main) return { id: this.#file, external: "absolute" };
        if (module === SHARED) return module;
        return this.#modules.has(module) ? `${BORROWED}${module}.js` : null;
      },
      load: (id) => {
        if (id.startsWith(BORROWED)) return this.#standIn(id.slice(BORROWED.length, -".js".length));
        if (id !== SHARED) return null;
        return `import { DefinitionError } from ${JSON.stringify(this.#main)}; export const take = (name) => DefinitionError?.[${KEY}]?.[name];`;
      },
      renderChunk: (code) => {
        for (const [, name] of code.matchAll(/\btake(?:\$\d+)?\("(\w+)"\)/g)) this.#used.add(name);
      },
    };
  }

  /** A plugin that has the core hand over what the other files used. */
  share() {
    const imports = [...this.#used].map(
      (name) => `import { ${name} as $${name} } from ${JSON.stringify(this.#offered.get(name))};`,
    );
    const shared = [...this.#used].map((name) => `${name}: $${name}`).join();
    const addition = `${imports.join("")} import { DefinitionError as Holder } from "./errors.js";
      Object.defineProperty(Holder, ${KEY}, { value: { ${shared} } });`;
    return {
      name: "share",
      transform: (code, id) => (id === this.#main ? { code: `${code}\n${addition}`, map: null } : null),
    };
  }

  #standIn(module) {
    const names = new Set(
      readFileSync(module, "utf8").match(/(?<=^export (?:async |abstract )?(?:function|const|class) )\w+/gm),
    );
    for (const name of names) {
      if ((this.#offered.get(name) ?? module) !== module) throw new Error(`two modules of the core export ${name}`);
      this.#offered.set(name, module);
    }
    const exports = [...names].map((name) => `export const ${name} = /* @__PURE__ */ take("${name}");`);
    return [`import { take } from "${SHARED}";`, ...exports].join("\n");
  }
}

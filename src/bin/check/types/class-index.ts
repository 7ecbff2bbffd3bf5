// Ties each class that a project makes at run time to its place in the source.
import type { ESTree } from "rolldown/utils";
import { lineAt } from "../../../text/decode.js";
import { walk } from "../../project/syntax.js";
import type { Tools } from "../../project/tools.js";
import type { Place } from "../finding.js";
import { declarationsIn, type Declarations } from "./annotations.js";

/** A class as its source has it. */
export interface ClassSource {
  readonly node: ESTree.Class;
  /** The type aliases, enums, interfaces, classes and imports of its file, by name. */
  readonly declarations: Declarations;
  placeOf(node: ESTree.Span): Place;
  textOf(node: ESTree.Span): string;
}

const REGISTER = "cmdrule.registerClass";

/** The classes of a project. */
export class ClassIndex {
  readonly sources: ClassSource[] = [];
  readonly #byClass = new WeakMap<object, ClassSource | undefined>();

  constructor() {
    Reflect.set(globalThis, Symbol.for(REGISTER), (Class: object, index: number) =>
      this.#byClass.set(Class, this.sources[index]),
    );
  }

  /** The source of a class, unless it comes from a package or from plain JavaScript. */
  sourceOf(Class: object): ClassSource | undefined {
    return this.#byClass.get(Class);
  }

  /** Takes in a module, and gives its source with a block in each class that registers it. */
  add(source: string, file: string, { parse }: Tools): string {
    if (!/\.[cm]?tsx?$/.test(file)) return source;
    const program = parse(source, file);
    const declarations = declarationsIn(program);
    const placeOf = ({ start }: ESTree.Span): Place => ({ file, line: lineAt(source, start) });
    const textOf = ({ start, end }: ESTree.Span): string => source.slice(start, end);
    const first = this.sources.length;
    walk<ESTree.Node>(program, (node) => {
      if (node.type === "ClassDeclaration" || node.type === "ClassExpression")
        this.sources.push({ node, declarations, placeOf, textOf });
      return !("declare" in node && node.declare);
    });
    const blocks = this.sources
      .slice(first)
      .flatMap(({ node }, index) => (node.declare ? [] : { at: node.body.start + 1, id: first + index }));
    let changed = source;
    for (const { at, id } of blocks.sort((a, b) => b.at - a.at)) {
      changed = `${changed.slice(0, at)} static { globalThis[Symbol.for("${REGISTER}")](this, ${id}); } ${changed.slice(at)}`;
    }
    return changed;
  }
}

// Holds the annotations of a command's `run` and constructor against what cmdrule will pass them.
import type { ESTree } from "rolldown/utils";
import { recordedMarks } from "../../../commands/marks.js";
import { parametersOf, type CommandNode } from "../../../commands/node.js";
import type { Program } from "../../../commands/program.js";
import { GIVES, type Parameter } from "../../../commands/signature.js";
import type { CommandClass } from "../../../index.js";
import { before } from "../../../text/words.js";
import { keyOf } from "../../project/syntax.js";
import type { Finding } from "../finding.js";
import { nameOfGiven, refuses, type Given } from "./annotations.js";
import { ClassIndex, type ClassSource } from "./class-index.js";

/** A method or a constructor, and the class that has it. */
interface Method {
  readonly owner: CommandClass;
  readonly source: ClassSource;
  readonly parameters: readonly Declared[];
}

/** A parameter as the source declares it. */
interface Declared {
  readonly name: string;
  readonly type: ESTree.TSType | undefined;
  readonly initial: ESTree.Node | undefined;
  readonly isOptional: boolean;
  readonly hasDots: boolean;
  readonly node: ESTree.Node;
}

const CURES: Partial<Record<string, string>> = {
  number: "types.number",
  bigint: "types.bigint",
  boolean: "types.bool",
  URL: "types.url",
};

/** The parameters of a command's `run` that cannot hold what they will get. */
export function checkRun(node: CommandNode, classes: ClassIndex): Finding[] {
  const run = methodOf(node.Class, "run", classes);
  if (!run) return [];
  const { source, owner } = run;
  const inheritsDecorators =
    !!node.marks &&
    !node.options.params &&
    recordedMarks(Object.getPrototypeOf(owner.prototype) as object)?.marks === node.marks;
  return parametersOf(node).flatMap((parameter, index) => {
    const declared = run.parameters[index] ?? run.parameters.find(({ hasDots }) => hasDots);
    const given = givenTo(parameter);
    if (!declared?.type || !given) return [];
    const { name, type, hasDots } = declared;
    if (!refuses(type, hasDots ? { items: given } : given, source.declarations)) return [];
    const finding = (fault: string): Finding => ({
      ...source.placeOf(declared.node),
      severity: "error",
      message: `the parameter ${name} of run ${fault}`,
    });
    if (hasDots && parameter.rest)
      return finding(`gets all of <${parameter.name}>... as one nested array; write it without dots`);
    const mismatch = `is ${source.textOf(type)}, but gets any ${nameOfGiven(given)}`;
    if (inheritsDecorators)
      return finding(`${mismatch}, by the decorator of the run that it overrides; give it a decorator of its own`);
    // The compiler judges a decorator, and the strict check a default.
    if (node.marks || (declared.initial?.type === "Literal" && typeof declared.initial.value !== "string")) return [];
    const cure = CURES[source.textOf(type).replace("[]", "")] ?? "<type>";
    return finding(`${mismatch}; convert it with @${parameter.rest ? "Rest" : "Arg"}(${cure})`);
  });
}

/** The first parameter of a command's constructor that nothing will fill. */
export function checkConstructor(node: CommandNode, { options }: Program, classes: ClassIndex): Finding[] {
  const method = node.options.create || options.create ? undefined : methodOf(node.Class, "constructor", classes);
  const needed = method?.parameters.find(({ isOptional, initial, hasDots, type }) => {
    const mayBeUndefined = type && /\b(undefined|unknown|any|void)\b/.test(method.source.textOf(type));
    return !isOptional && !initial && !hasDots && !mayBeUndefined;
  });
  if (!method || !needed) return [];
  const message = `the constructor of ${node.Class?.name} needs ${needed.name}, which will be undefined; give it a default, or pass the option create`;
  return [{ ...method.source.placeOf(needed.node), severity: "error", message }];
}

function givenTo({ type, rest }: Parameter): Given | undefined {
  const { kind, item } = type.traits ?? {};
  const Primitive = kind && kind !== "choice" && !item ? GIVES[kind] : undefined;
  const one = Primitive?.name.toLowerCase() as Given | undefined;
  return one && rest ? { items: one } : one;
}

/** The method that a class has or inherits, as long as the source of each class on the way is known. */
function methodOf(owner: CommandClass | undefined, name: string, classes: ClassIndex): Method | undefined {
  const source = owner && classes.sourceOf(owner);
  if (!source) return undefined;
  for (const member of source.node.body.body) {
    if (member.type !== "MethodDefinition" || member.static || !member.value.body || keyOf(member) !== name) continue;
    return {
      owner,
      source,
      parameters: member.value.params
        .map((parameter) => declaredBy(parameter, source))
        .filter((one) => one.name !== "this"),
    };
  }
  return methodOf(Object.getPrototypeOf(owner) as CommandClass, name, classes);
}

function declaredBy(node: ESTree.ParamPattern, source: ClassSource): Declared {
  const pattern = node.type === "TSParameterProperty" ? node.parameter : node;
  const target = pattern.type === "AssignmentPattern" ? pattern.left : pattern;
  const named = target.type === "RestElement" ? target.argument : target;
  const { typeAnnotation, optional } = target as {
    typeAnnotation?: ESTree.TSTypeAnnotation | null;
    optional?: boolean;
  };
  return {
    name: named.type === "Identifier" ? named.name : before(source.textOf(named), ":"),
    type: typeAnnotation?.typeAnnotation,
    initial: pattern.type === "AssignmentPattern" ? pattern.right : undefined,
    isOptional: !!optional,
    hasDots: target.type === "RestElement",
    node: target,
  };
}

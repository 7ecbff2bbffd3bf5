import type { Project } from "./project.js";
import { languageOf } from "./syntax.js";
import type { Tools } from "./tools.js";

/** Compiles one module as the project's tsconfig.json asks. */
export function compile(
  source: string,
  filename: string,
  { compilerOptions: options }: Project,
  { swc, hasTodaysDecorators }: Tools,
): Promise<{ code: string; map?: string }> {
  const language = languageOf(filename);
  const hasOldTarget = /^es(3|5|6|201\d|202[01])$/i.test(options.target ?? "");
  return swc.transform(source, {
    filename,
    swcrc: false,
    sourceMaps: true,
    isModule: "unknown",
    jsc: {
      target: "es2022",
      experimental: { keepImportAttributes: true },
      parser:
        language === "jsx"
          ? { syntax: "ecmascript", jsx: true, decorators: true }
          : { syntax: "typescript", tsx: language === "tsx", decorators: true },
      transform: {
        ...(options.experimentalDecorators
          ? { legacyDecorator: true, decoratorMetadata: !!options.emitDecoratorMetadata }
          : { decoratorVersion: source.includes("@") && hasTodaysDecorators() ? "2023-11" : "2022-03" }),
        useDefineForClassFields: options.useDefineForClassFields ?? !hasOldTarget,
        verbatimModuleSyntax: !!options.verbatimModuleSyntax,
        react: { runtime: options.jsx === "react" ? "classic" : "automatic", importSource: options.jsxImportSource },
      },
    },
  });
}

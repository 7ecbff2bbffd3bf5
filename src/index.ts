export { Application } from "./application.js";
export { Command } from "./commands/command.js";
export { Around, Embed } from "./commands/fields.js";
export { lazy } from "./commands/lazy.js";
export { Arg, Params, Rest } from "./commands/marks.js";
export { Rule } from "./commands/rule.js";
export { describeFailure } from "./dispatch/failure.js";
export { CommandError, DefinitionError, UsageError } from "./errors.js";
export { FlagSet } from "./flags/declaring/flag-set.js";
export { Flag } from "./flags/declaring/flag.js";
export { types } from "./flags/declaring/catalogue.js";
export { directories } from "./interaction/directories.js";
export { confirm, emit, hasColor, helpOf, runCommand } from "./interaction/index.js";
export { inputOf } from "./interaction/field-input.js";
export { isInteractive } from "./interaction/interactive.js";
export { readInput } from "./interaction/read-input.js";
export { runInfo } from "./interaction/run-info.js";
export { takeTerminal, watchOutput } from "./interaction/terminal.js";
export { details } from "./formats/details.js";
export { table } from "./formats/table.js";

export type { ColumnOptions, LayoutDescription } from "./commands/columns.js";
export type { CommandClass } from "./commands/command.js";
export type { Context, Middleware } from "./commands/context.js";
export type {
  AliasDescription,
  ArgumentDescription,
  CommandDescription,
  ProgramDescription,
} from "./commands/description.js";
export type { FolderOptions } from "./commands/folder.js";
export type { Lazy } from "./commands/lazy.js";
export type { Mark, MethodMark, ParameterMark } from "./commands/marks.js";
export type {
  CommandOutline,
  GivenFlag,
  Input,
  Outcome,
  Plugin,
  PluginHooks,
  PluginHost,
  Position,
  Provenance,
  Provider,
  ResolvedFlag,
  ResolveOptions,
  ResultInfo,
} from "./commands/plugin.js";
export type { ApplicationOptions } from "./commands/program.js";
export type { AliasOptions, RuleOptions } from "./commands/rule.js";
export type { FailureDescription } from "./dispatch/failure.js";
export type { ParseOptions, ParseResult } from "./dispatch/parse.js";
export type { CommandErrorOptions, UsageErrorCode } from "./errors.js";
export type { ActionOptions } from "./flags/declaring/declarations.js";
export type { FlagSetOptions } from "./flags/declaring/flag-set.js";
export type { FieldOptions } from "./flags/declaring/flag.js";
export type { Variant, VariantValue } from "./flags/declaring/variant.js";
export type {
  ConstraintDescription,
  FlagDescription,
  TypeDescription,
  VariantDescription,
} from "./flags/description.js";
export type { ReadingOptions } from "./flags/grammar/tokenizer.js";
export type { ListOptions } from "./flags/types/builders.js";
export type { Candidate, CompletionContext, ParseContext, TypeLike, ValueType } from "./flags/types/value-type.js";
export type { FlagOptions, FlagSource } from "./flags/values/options.js";
export type { InvokeOptions, InvokeResult } from "./host/capture-host.js";
export type { RunOptions } from "./host/derived-host.js";
export type { CheckOptions } from "./inspect/check.js";
export type { ConfirmOptions, EmitOptions } from "./interaction/index.js";
export type { ReadOptions } from "./interaction/read-input.js";
export type { RunInfo } from "./interaction/run-info.js";
export type { TableOptions } from "./formats/table.js";
export type { DetailsOptions } from "./formats/details.js";
export type { Directories } from "./interaction/directories.js";
export type { Asking } from "./interaction/terminal.js";
export type { OutputWatcher, ProgressReport } from "./host/host.js";
export type { FieldInput } from "./interaction/field-input.js";
export type { ProvidedCommand, ProviderIdentity } from "./commands/provider.js";

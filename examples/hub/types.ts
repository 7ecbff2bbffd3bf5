// Types whose words Tab gets from the API.
import { types, type CompletionContext, type ValueType } from "cmdrule";
import { issuesOf, request, type Issue } from "./api.js";

async function get<T>({ resolve }: CompletionContext, path: string) {
  const connection = { host: String(await resolve("host")), token: String(await resolve("token")) };
  return request<T>({ ...connection, signal: AbortSignal.timeout(2000) }, "GET", path);
}

export const repo: ValueType<string> = {
  ...types.string,
  complete: (_prefix, context: CompletionContext) => get<string[]>(context, "/repos"),
};

export const issueId: ValueType<number> = {
  ...types.int,
  async complete(_prefix, context: CompletionContext) {
    const issues = await get<Issue[]>(context, `${issuesOf(context.args[0]!)}?page=1`);
    return issues.map(({ id, title }) => ({ value: String(id), description: title }));
  },
};

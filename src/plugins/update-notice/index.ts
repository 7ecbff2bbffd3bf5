import { isCi, optionalVariable } from "../../host/environment.js";
import { DefinitionError, type Context, type Plugin } from "../../index.js";
import { CHECK_VARIABLE, type UpdateNoticeOptions } from "./options.js";

/**
 * Tells the user of a newer version, after a command and at most once a day. It never delays or fails a run.
 *
 * @example
 * new Application("tool", "1.2.0").plugin(updateNotice({ latest: () => "1.3.0", how: "Run: npm install -g tool" }));
 */
export function updateNotice(options: UpdateNoticeOptions): Plugin {
  if (typeof options?.latest !== "function")
    throw new DefinitionError("updateNotice needs latest, a function that gives the newest version");
  let program = "";
  let processEnv: Context["env"] | undefined;
  return {
    name: "updateNotice",
    install: (app) => void (program = app.name),
    background(env) {
      processEnv = env;
      const request = optionalVariable(env, CHECK_VARIABLE);
      if (!request?.startsWith(`${program}\n`)) return undefined;
      // `latest` may run this very program.
      Reflect.deleteProperty(env, CHECK_VARIABLE);
      return import("./check.js").then(({ check }) => check(request.slice(program.length + 1), options));
    },
    prepare: (_fs, app) => ({
      async finish({ exitCode }, context) {
        try {
          if (exitCode >= 128 || !isWatched(context)) return;
          const { notify, startCheck } = await import("./notice.js");
          notify(app, options, context);
          // Under `invoke`, the running script may be a test runner.
          if (context.env === processEnv) startCheck(app.name, context);
        } catch {
          // The user did not ask for a notice, and must not hear that it failed.
        }
      },
    }),
  };
}

function isWatched({ env, stderr }: Context): boolean {
  return !isCi(env) && optionalVariable(env, "NO_UPDATE_NOTIFIER") === undefined && !!stderr.isTTY;
}

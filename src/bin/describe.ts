import { ProcessHost } from "../host/process-host.js";
import { Command, Flag } from "../index.js";
import { describeProgram } from "../inspect/describe.js";
import { renderDocs } from "../plugins/docs/render.js";
import { Invocation } from "../routing/invocation.js";
import { printable } from "../text/escape.js";
import { withApplication } from "./check/application.js";

/** `cmdrule describe`: prints what `cmdrule diff` compares. */
export default class DescribeCommand extends Command {
  static description = `Print a program's description, as docs -format json writes it.

    The program may be on cmdrule, commander or oclif. No command of it runs.`;
  static examples = ["cmdrule describe -app bin/cli.js", "cmdrule describe -app oclif.manifest.json"];

  @Flag("The program's module, or its oclif manifest.", { placeholder: "file" }) app = "src/app.ts";

  async run(): Promise<void> {
    const { cwd, stdout, stderr } = this.context;
    await withApplication({ module: this.app, cwd, names: [] }, async ({ program, foreign }) => {
      const description = await describeProgram(new Invocation(program, new ProcessHost()), { enters: () => true });
      if (foreign?.unchecked.length)
        stderr.write(`${printable(`Not described: ${foreign.unchecked.join("; ")}.`, Infinity)}\n`);
      stdout.write(renderDocs(description, "json"));
    });
  }
}

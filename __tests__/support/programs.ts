import { Application, Command, type FlagSet } from "cmdrule";

export const REFERENCE_HELP = `Usage: myapp <cmd> [options] [<args>]
  help                                       Output this usage information.
  version                                    Output the application version.
  add [options] <key> <username> [<extra>]   Add record key with username.
    -example=<value>                         An example string option.
    -number=<n>                              An example int option.
    -show-extra                              Print extra arguments.
`;

export function newApp(options?) {
  return new Application("myapp", "0.0.1", options);
}

/** A command that returns what it was given: its path, its arguments, and the flags that `declare` returns. */
export function echo(declare: (fs: FlagSet) => unknown = () => {}, description?: string) {
  return class Echo extends Command {
    static description = description;
    fs!: FlagSet;

    Flags(fs: FlagSet) {
      declare((this.fs = fs));
    }

    run(...args: unknown[]) {
      const flags = {};
      this.fs.visit((flag) => (flags[flag.name] = flag.value));
      return { path: this.context.path.join(" "), args, flags };
    }
  };
}

/** A class that only declares flags. */
export function holder(declare: (fs: FlagSet) => unknown) {
  return class Holder {
    Flags(fs: FlagSet) {
      declare(fs);
    }
  };
}

/** A command whose `run` is this function, called with the context. */
export function doing(action: (context: Command["context"]) => unknown) {
  return class Doing extends Command {
    run() {
      return action(this.context);
    }
  };
}

/** What `invoke` gives for a line that was refused. */
export function refused(code: string, text = "") {
  return { exitCode: 2, stdout: "", result: undefined, error: { code }, stderr: expect.stringContaining(text) };
}

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error as Error & { code?: string };
  }
  throw new Error("nothing was thrown");
}

// Each program registers `count` commands like the reference `add`, and returns a function that runs a command line.
// A command calls `done(key, username, extra, showExtra, example, number)`. This one is by hand, and checks nothing.
export default function program(count, done, lazy) {
  const commands = new Map();
  for (let index = 0; index < count; index++) {
    commands.set(
      `add${index}`,
      lazy ? async (...values) => (await import("./record.js")).default(done, ...values) : done,
    );
  }
  return (argv) => {
    if (argv[0] === "--help") return console.log([...commands.keys()].join("\n"));
    const args = [];
    let [showExtra, example, number] = [false, "", 0];
    for (let index = 1; index < argv.length; index++) {
      if (argv[index] === "--show-extra") showExtra = true;
      else if (argv[index] === "--example") example = argv[++index];
      else if (argv[index] === "--number") number = Number(argv[++index]);
      else args.push(argv[index]);
    }
    return commands.get(argv[0])(args[0], args[1], args.slice(2), showExtra, example, number);
  };
}

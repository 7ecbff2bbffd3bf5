// Runs one program, and writes to descriptor 3 the time from before its first import to the exit.
const [main] = process.argv.splice(2, 1);
process.argv[1] = main;
process.on("exit", () => {
  const sample = { ms: performance.now() - started };
  process.getBuiltinModule("node:fs").writeSync(3, JSON.stringify(sample));
});
const started = performance.now();
await import(main);

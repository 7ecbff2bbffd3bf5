import { join } from "node:path";
import { RUNTIMES, TSC_7 } from "../support/runtimes.js";
import { describeWith, folder, must, node, printed, tsconfig } from "../support/sandbox.js";

const COMMAND = `import { Arg, types } from "cmdrule";
  export class Add { run(@Arg(types.int) a: number, @Arg(types.int) b: number) { return String(a + b); } }`;

describeWith("runtimes")("another Reflect polyfill", () => {
  const orders = [
    ["polyfill", "kept", "cmdrule", "add"],
    ["cmdrule", "polyfill", "kept", "add"],
    ["add", "polyfill", "kept"],
  ];

  test.each(["13", "14"].flatMap((minor) => orders.map((order) => [minor, order.join(" ")])))(
    "@abraham/reflection 0.%s, loaded as %s, loses no mark and none of its own data",
    (minor, order) => {
      const cwd = folder({
        "tsconfig.json": tsconfig({ emitDecoratorMetadata: true }),
        "polyfill.js": `import { createRequire } from "node:module"; createRequire(import.meta.url)("${join(RUNTIMES, `reflection${minor}`)}");`,
        "kept.js": 'Reflect.defineMetadata("key", "kept", Date);',
        "cmdrule.js": 'import "cmdrule";',
        "add.ts": COMMAND,
        "main.js": `${order.replace(/\w+/g, 'import "./$&.js";')}
          import { Application } from "cmdrule"; import { Add } from "./add.js";
          await new Application("myapp", "1").rule(Add, "add", "<a> <b>").run();
          console.log(Reflect.getMetadata("key", Date));`,
      });
      must(process.execPath, [TSC_7], cwd);
      expect(node(["main.js", "add", "1", "2"], { cwd })).toEqual(printed("3\nkept\n"));
    },
  );
});

test("a program may rely on our loading reflect-metadata", () => {
  const source =
    'require("cmdrule"); Reflect.defineMetadata("a", 1, Date); console.log(Reflect.getOwnMetadataKeys(Date))';
  expect(node(["-e", source], { cwd: folder() })).toEqual(printed("[ 'a' ]\n"));
});

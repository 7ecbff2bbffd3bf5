import { directories } from "cmdrule";
import { readdirSync } from "node:fs";
import { folder } from "../support/files.js";
import { doing, newApp } from "../support/programs.js";

const under = async (env) => (await newApp().root(doing(directories)).invoke([], { env })).result;

test("the folders are below the home, and none is created", async () => {
  const HOME = folder();
  expect(await under({ HOME })).toEqual({
    config: `${HOME}/.config/myapp`,
    data: `${HOME}/.local/share/myapp`,
    cache: `${HOME}/.cache/myapp`,
    state: `${HOME}/.local/state/myapp`,
  });
  expect(readdirSync(HOME)).toEqual([]);
});

test("a variable of XDG's wins, unless it is empty or relative", async () => {
  expect(await under({ HOME: "/h", XDG_DATA_HOME: "/d", XDG_CACHE_HOME: "c", XDG_STATE_HOME: "" })).toMatchObject({
    data: "/d/myapp",
    cache: "/h/.cache/myapp",
    state: "/h/.local/state/myapp",
  });
});

test("with no home in the call's env there are none, whatever the process has", async () => {
  expect(Object.values((await under({})) as object)).toEqual([undefined, undefined, undefined, undefined]);
});

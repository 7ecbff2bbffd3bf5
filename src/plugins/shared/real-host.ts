import { DefinitionError, type PluginHost } from "../../index.js";

/** The host with the methods that its type leaves optional, so that a test's fake compiles without them. */
export function realHost(app: PluginHost): Required<PluginHost> {
  if (!app.resolve) throw new DefinitionError("this plugin needs the host of a real application");
  return app as Required<PluginHost>;
}

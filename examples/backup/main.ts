import { Application } from "cmdrule";
import { PlanCommand } from "./commands/plan.js";

await new Application("backup", "1.0.0", { style: "gnu" }).rule(PlanCommand, "plan").run();

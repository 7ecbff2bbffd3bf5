import { Application } from "cmdrule";
import { PlanCommand } from "./commands/plan.js";

await new Application("backup", "1.0.0").rule(PlanCommand, "plan").run();

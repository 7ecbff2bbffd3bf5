import { rmSync } from "node:fs";

export default function teardown() {
  rmSync(process.env.SANDBOX, { recursive: true, force: true });
}

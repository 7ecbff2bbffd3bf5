export { analytics, type AnalyticsEvent, type AnalyticsOptions } from "./analytics/index.js";
export { completion } from "./completion/index.js";
export { config, type ConfigOptions } from "./config/index.js";
export { docs } from "./docs/index.js";
export { renderDocs, type DocsFormat, type DocsOptions } from "./docs/render.js";
export { jsonOutput } from "./json-output.js";
export { logger, type LoggerOptions } from "./logger.js";
export { mcp, type McpOptions } from "./mcp/index.js";
export { prompts } from "./prompts/index.js";

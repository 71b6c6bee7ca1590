import type { Definition } from "../definition.js";

export const schedulingDefinitions: readonly Definition[] = [];

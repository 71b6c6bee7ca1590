import type { Definition } from "../definition.js";

export const booleanDefinitions: readonly Definition[] = [];

import type { Outcome } from "../challenge/driver.js";

export function isProven({ status }: Outcome): boolean {
  return status === "solved" || status === "unsatisfiable";
}

/** Fails if two runs on one instance proved different answers. */
export function checkProofsAgree(instance: string, outcomes: readonly Outcome[]): void {
  const answers = new Set(outcomes.filter(isProven).map(({ status, objective }) => objective ?? status));
  if (answers.size > 1) throw new Error(`${instance}: the proven answers differ: ${[...answers].join(", ")}`);
}

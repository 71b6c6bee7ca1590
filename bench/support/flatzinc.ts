/** A model from its items, written without their keywords and semicolons. */
export function flatZincOf(
  declarations: readonly string[],
  constraints: readonly string[],
  goal: string,
): string {
  const items = [...declarations, ...constraints.map((call) => `constraint ${call}`), `solve ${goal}`];
  return items.map((item) => `${item};\n`).join("");
}

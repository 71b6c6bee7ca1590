/** The complaint about arrays that should have an entry for each task or item, if they differ in length. */
export function unequalLengths(arrays: readonly (readonly unknown[])[]): string | undefined {
  const lengths = arrays.map(({ length }) => length);
  if (lengths.every((length) => length === lengths[0])) return undefined;
  return `the arrays must be equally long, but have ${lengths.join(", ")} items`;
}

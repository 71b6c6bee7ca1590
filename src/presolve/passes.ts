/** Which passes run. Each is turned off by its name in `SolverOptions.without`. */
export interface Passes {
  readonly aliases: boolean;
  readonly bounds: boolean;
  readonly duplicates: boolean;
  readonly coefficients: boolean;
  readonly multiples: boolean;
  readonly dead: boolean;
  readonly halving: boolean;
  readonly cliques: boolean;
  readonly lookups: boolean;
  readonly rankings: boolean;
  readonly starts: boolean;
}

export function passesWithout(without: readonly string[]): Passes {
  const uses = (name: string): boolean => !without.includes(name);
  return {
    aliases: uses("aliases"),
    bounds: uses("bounds"),
    duplicates: uses("duplicates"),
    coefficients: uses("coefficients"),
    multiples: uses("multiples"),
    dead: uses("dead-variables"),
    halving: uses("half-reification"),
    cliques: uses("cliques"),
    lookups: uses("lookups"),
    rankings: uses("rankings"),
    starts: uses("shared-starts"),
  };
}

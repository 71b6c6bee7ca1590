/** How one thread of free search divides its effort. The first five are shares; 0 leaves a tactic out. */
export interface ThreadProfile {
  readonly activity: number;
  readonly annotation: number;
  readonly neighbourhoods: number;
  readonly cores: number;
  /** A factor on the share that the linear relaxation earns. */
  readonly relaxation: number;
  /** Activity search steers towards the best solution, rather than the values that it saw last. */
  readonly isGuided: boolean;
  /** The failures in the shortest run between restarts. */
  readonly restartUnit: number;
}

const ALONE: ThreadProfile = {
  activity: 1,
  annotation: 0.25,
  neighbourhoods: 1.5,
  cores: 0.5,
  relaxation: 2,
  isGuided: true,
  restartUnit: 100,
};

const UNRELAXED: ThreadProfile = { ...ALONE, relaxation: 0 };

/** The first leans to the proof and the second to solutions. Each later one stakes most of its work on one tactic. */
const PORTFOLIO: readonly ThreadProfile[] = [
  { ...ALONE, neighbourhoods: 0.1 },
  { ...UNRELAXED, activity: 0.5, annotation: 0.1, neighbourhoods: 3, cores: 0.1, restartUnit: 30 },
  { ...ALONE, activity: 0.3, annotation: 0, neighbourhoods: 0.05, cores: 2, relaxation: 8 },
  { ...UNRELAXED, activity: 0.1, annotation: 0.05, neighbourhoods: 6, cores: 0 },
  { ...UNRELAXED, annotation: 0, neighbourhoods: 0, cores: 0, isGuided: false, restartUnit: 500 },
  { ...UNRELAXED, activity: 0.3, annotation: 1, neighbourhoods: 0.1, cores: 0, restartUnit: 300 },
  { ...UNRELAXED, activity: 0.3, annotation: 0, neighbourhoods: 0.05, cores: 4 },
  { ...UNRELAXED, annotation: 0, neighbourhoods: 1, cores: 0, restartUnit: 15 },
];

/** The profile of thread `index` among `size`. Threads that share a profile differ in their seeds and restarts. */
export function profileOf(index: number, size: number): ThreadProfile {
  if (size === 1) return ALONE;
  const profile = PORTFOLIO[index % PORTFOLIO.length];
  return { ...profile, restartUnit: profile.restartUnit * (1 + Math.floor(index / PORTFOLIO.length)) };
}

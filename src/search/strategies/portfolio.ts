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
  neighbourhoods: 0.2,
  cores: 0.5,
  relaxation: 2,
  isGuided: true,
  restartUnit: 100,
};

/** The first two between them do everything. Each later one stakes more on a single tactic. */
const PORTFOLIO: readonly ThreadProfile[] = [
  { ...ALONE, neighbourhoods: 0.05, cores: 0.1, relaxation: 0 },
  {
    ...ALONE,
    annotation: 0.15,
    neighbourhoods: 0.5,
    cores: 1,
    relaxation: 8,
    isGuided: false,
    restartUnit: 30,
  },
  { ...ALONE, activity: 0.2, annotation: 0.05, neighbourhoods: 2, cores: 0, relaxation: 0 },
  { ...ALONE, activity: 0.3, annotation: 1, neighbourhoods: 0.1, cores: 0, relaxation: 0, restartUnit: 300 },
  { ...ALONE, activity: 0.3, annotation: 0, neighbourhoods: 0.05, cores: 4 },
  { ...ALONE, annotation: 0, neighbourhoods: 0, cores: 0, relaxation: 0, isGuided: false, restartUnit: 500 },
];

/** The profile of thread `index` among `size`. */
export function profileOf(index: number, size: number): ThreadProfile {
  return size === 1 ? ALONE : PORTFOLIO[index % PORTFOLIO.length];
}

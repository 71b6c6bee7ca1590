/** The tuning numbers of search. Work is counted in propagation steps (see `SearchContext.work`), never in seconds. */
export const PARAMETERS = {
  /** The work charged for a decision, beside that of the propagation which follows it. */
  workPerDecision: 20,

  scheduler: {
    /** The tactic that improves the objective fastest gains this much share, and the others in proportion. */
    successShare: 2,
    /** A success counts half once the total work has grown by this fraction. */
    halfLife: 0.3,
    /** The weight that a tactic's past turns keep after each new one. */
    memory: 0.8,
    /** The work charged for a turn, beside what it does. */
    turnCost: 100,
  },

  bandit: {
    /** The weight that an option's past uses keep after each new one. */
    memory: 0.95,
    /** The reward credited to every option, so that one which has had none is still drawn. */
    credit: 0.3,
  },

  annotation: {
    /** The quality of its nogoods scales the share of the model's own search by at most this factor, either way. */
    greatestScaling: 4,
    /** The least scaling until there is a solution, since a model's own search is often written to find one. */
    firstScaling: 2,
    /** The weight that the nogoods of past turns keep after each new turn. */
    memory: 0.97,
    /** The Luby unit for `relax_and_reconstruct` in a model that names no restarts. */
    restartUnit: 100,
    /** One run in this many fixes nothing, which keeps `relax_and_reconstruct` complete. */
    completeInterval: 16,
  },

  bisection: {
    /** A domain narrower than this is never bisected. */
    narrowWidth: 16,
    /** A walk is this many steps in a row, each over at most this fraction of the domain. */
    steps: 24,
    smallStep: 0.01,
    /** The Luby unit of the conflicts for which search bisects after it has seen a walk. */
    conflicts: 60,
  },

  probing: {
    /** The work allowed at first, the extra for each literal that fails, and the limit on the total. */
    firstBudget: 100_000,
    budgetPerFailure: 5_000,
    greatestBudget: 3_000_000,
  },

  greed: { share: 0.02, conflicts: 50 },

  neighbourhoods: {
    /** The fraction of the solution that a neighbourhood opens at first, and the factor by which that adapts. */
    firstFreedom: 0.2,
    freedomStep: 1.1,
    /** The conflicts allowed in a neighbourhood. The budget grows while none improves. */
    conflicts: 50,
    /** The weight of the latest gain in the mean gain, against which the next is rewarded. */
    gainSmoothing: 0.2,
  },

  relaxation: {
    /** The work that search does before the relaxation is built: this much, and more for each handle of the model. */
    leastDelay: 100_000,
    delayPerHandle: 20,
    /** Its share of the work while its worth is unknown, when it closes none of the gap, and the extra if it closes all. */
    trialShare: 0.4,
    restingShare: 0.02,
    fullShare: 4,
    /** The conflicts between annotated search's visits to the root while the relaxation is not ready, and their growth. */
    firstInterval: 100,
    intervalGrowth: 1.3,
    /** The weight of the latest conflict in the mean level, and the most conflicts that one of the relaxation's counts for. */
    levelSmoothing: 0.02,
    greatestSaving: 50,
    /** Cutting ends after this many rounds, or this many in a row that each close less than `leastProgress` of the gap. */
    mostRounds: 40,
    mostIdleRounds: 3,
    leastProgress: 0.01,
    /** A turn may always spend this much on the relaxation. Later turns may spend half of what all earlier ones did. */
    leastTurnWork: 2_000_000,
    /** The conflicts for a dive, a neighbourhood, and the first turn of branch and bound. */
    diveConflicts: 30,
    neighbourhoodConflicts: 100,
    treeConflicts: 200,
    /** The work on neighbourhoods for each unit on branch and bound, and the step by which their size adapts. */
    neighbourhoodShare: 0.7,
    freedomStep: 0.05,
    /** A variable is probed, with this many pivots, until it has this many records on each side. */
    probePivots: 20,
    reliability: 3,
    /** Probing ends after this many candidates that are no better, and takes at most this part of the relaxation's work. */
    lookAhead: 6,
    probeShare: 0.4,
  },

  cores: {
    /** The Luby unit of conflicts for finding a core, and the conflicts for each attempt to shrink it. */
    conflicts: 100,
    trimConflicts: 30,
    /** Each core adds a variable and a sum for good, so the tactic stops at this many terms in all. */
    mostTerms: 200_000,
  },
};

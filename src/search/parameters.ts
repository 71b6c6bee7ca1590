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

  cores: {
    /** The Luby unit of conflicts for finding a core, and the conflicts for each attempt to shrink it. */
    conflicts: 100,
    trimConflicts: 30,
    /** Each core adds a variable and a sum for good, so the tactic stops at this many terms in all. */
    mostTerms: 200_000,
  },
};

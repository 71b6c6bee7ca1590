/**
 * The tuning numbers of search; those of learning are in `learning/parameters.ts`. Work is counted in propagation
 * steps (see `Search.work`), never in seconds.
 */
export const PARAMETERS = {
  /** The work charged for a decision, beside that of the propagation which follows it. */
  workPerDecision: 20,

  scheduler: {
    /** The tactic that improves the objective fastest gains this much share, and the others in proportion. */
    successShare: 3,
    /** A success fades: its weight is the total work then over the total work now, to this power. */
    fading: 2,
    /** The weight that a tactic's past turns keep after each `usualTurn` of its work. */
    memory: 0.8,
    usualTurn: 200_000,
    /** Once there is a solution, a turn of complete search ends after this much more work than all before it. */
    longTurn: 500_000,
    /** The work charged for a turn, beside what it does. */
    turnCost: 100,
  },

  bandit: {
    /** The weight that an option's past uses keep after each new one. */
    memory: 0.95,
    /** The reward credited to an option of mean effort, so that one which has had none is still drawn. */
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

  phases: {
    /** The restarts in the first spell of saved phases. Spell `n` is `2n - 1` times as long. */
    firstSpell: 2,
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
    /** The work that search does before it probes, so that an easy model ends without. */
    delay: 500_000,
    /** The work allowed at first, the extra for each literal that fails, and the limit on the total. */
    firstBudget: 100_000,
    budgetPerFailure: 5_000,
    greatestBudget: 3_000_000,
  },

  vivification: {
    /** A round comes after this many new nogoods, and takes this fraction of the work done since the last. */
    interval: 1000,
    share: 0.08,
  },

  greed: {
    share: 0.02,
    conflicts: 50,
    /** Lookahead tries each value of a domain up to this size, and the two ends of a larger one. */
    lookaheadValues: 40,
  },

  neighbourhoods: {
    /** The replica is loaded after this much work, and this much more for each propagator. */
    firstWork: 2_000_000,
    workPerPropagator: 40,
    /**
     * The share starts at this fraction of the thread's, and grows with the square of the work until it is
     * whole at `rampWork`. Most proofs that come at all come before that, and neighbourhoods only delay them.
     */
    firstShare: 0.08,
    rampWork: 25_000_000,
    /** The work of a turn, and the extra for each handle of the model. */
    turnWork: 50_000,
    turnWorkPerHandle: 4,
    /** The work after which one neighbourhood is left at its next solution. */
    mostWork: 500_000,
    /** An array is a decision if more than this fraction of it is still open once the arrays before it are fixed. */
    leastOpen: 0.1,
    /** At first a neighbourhood opens this fraction of the variables, but no more than this many. */
    firstFreedom: 0.25,
    firstOpen: 40,
    /** The range of that fraction, and by how much of itself it changes after the first use and after any. */
    leastFreedom: 0.0005,
    mostFreedom: 0.95,
    firstFreedomStep: 0.7,
    leastFreedomStep: 0.08,
    /** The greatest reward for one move. The usual gain earns 1. */
    mostReward: 4,
    /** The conflicts allowed in a neighbourhood are this times the effort, which is from 1 to `mostEffort`. */
    conflicts: 30,
    mostEffort: 7,
    /** The effort rises by this after a move that gains nothing, and is multiplied by this after one that gains. */
    effortStep: 0.07,
    effortDecay: 0.85,
    /** The fraction that a neighbourhood opens grows with this power of the effort. */
    effortExponent: 0.3,
    /** A walk over the constraint graph follows this many constraints of a variable, and seldom a larger one than this. */
    fanOut: 8,
    largeConstraint: 32,
  },

  softNeighbourhoods: {
    /** As a fraction of the share of the neighbourhoods on the replica. */
    share: 0.35,
    /** The conflicts allowed in a move, the extra for each stall, and the most stalls that count. */
    conflicts: 50,
    conflictsPerStall: 0.5,
    mostStalls: 2000,
  },

  annealing: {
    /** The chance that a move may end level is the stalled moves over `levelAfter`, up to `mostLevel`. */
    levelAfter: 20,
    mostLevel: 0.7,
    /** The stalled moves after which a round begins, and the Luby unit of its moves. */
    patience: 80,
    roundLength: 200,
    /** The least first temperature of a round, as a multiple of the usual gain. The greatest rises with each round. */
    heat: 0.5,
    /** The weight of the latest gain in the usual gain. */
    gainSmoothing: 0.2,
    /** The chance that a round starts from the best solution rather than from where the last one ended. */
    returnChance: 0.5,
  },

  relaxation: {
    /** The work that search does before the relaxation is built: this much at least, and this for each handle. */
    leastDelay: 300_000,
    delayPerHandle: 40,
    /** It waits this much longer for each row beyond a few for each term of the objective, up to a limit. */
    delayPerRow: 6000,
    rowsPerTerm: 10,
    greatestDelay: 40_000_000,
    /** It sleeps while it closes less than this part of the gap. */
    leastClosed: 0.02,
    /** Until the root is ready its share is this, times the part of the gap closed and `blindTrial` more. */
    trialShare: 1.5,
    blindTrial: 0.1,
    /** The work after which the trial's share has halved. */
    trialWork: 1_000_000,
    /** After that it has the resting share, and the full share times the part closed to the power of `steepness`. */
    restingShare: 0.01,
    fullShare: 3,
    steepness: 6,
    /** The share falls if it finds less than this part of the conflicts where it runs. It starts with a few to its credit. */
    leastBite: 0.2,
    biteCredit: 10,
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
    /** A turn may spend this much on the relaxation, and this part of all the work so far times its share. */
    leastTurnWork: 150_000,
    turnFraction: 0.4,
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
    /** The share is halved after this many searches in a row that find no core. */
    patience: 8,
    /** Each core adds a variable and a sum for good, so the tactic stops at this many terms in all. */
    mostTerms: 200_000,
  },
};

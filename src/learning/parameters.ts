/** The tuning numbers of learning. The glue of a nogood is its LBD: the number of decision levels that it spans. */
export const LEARNING_PARAMETERS = {
  /** The weight that the activity of a literal, and of a nogood, keeps after each conflict. */
  literalDecay: 0.95,
  nogoodDecay: 0.999,

  /** Nogoods with at most this glue are kept before all others, up to this fraction of those that are kept. */
  coreGlue: 2,
  coreFraction: 0.5,
  /** The activity of a nogood with at most this glue counts this many times. */
  middleGlue: 6,
  middleBonus: 100,

  /** The store is halved when it holds `limit` nogoods. The limit starts here, and rises by a step each time. */
  firstLimit: 4000,
  limitStep: 300,
  /** The limit falls to a quarter instead if less than this fraction of the conflicts made search jump over a level. */
  leastBackjumps: 0.015,
  /** The range of the limit, and a limit on literals. Memory levels off at the top. */
  leastLimit: 250,
  greatestLimit: 60_000,
  mostLiterals: 20_000_000,
  /** The temporary nogoods to forget before their room and their literals are freed, which takes a pass over the model. */
  mostForgotten: 1000,
};

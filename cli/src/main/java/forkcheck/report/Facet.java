package forkcheck.report;

/** Something that an experiment can vary, in the order in which a label names it. */
enum Facet {
  PROTOCOL,
  PARAMS,
  LIMIT,
  OPTIONS,
  SEARCH,
  DEPTH,
  PRIZE,
  ALPHA,
  GAMMA,
  OBJECTIVE,
  HORIZON,
  SOLVER
}

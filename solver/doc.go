// Package solver assigns channels to the cells of a radio network.
//
// A [Problem] states each cell's demand and the separations between cells, and
// optionally a band, blocked and locked channels, control channels,
// intermodulation, measured interference, and layers in several bands. [Solve] finds a [Plan] for it that
// keeps a baseline's channels wherever it can, and says how far that plan can
// be from the best. [Check] audits any plan, and [Diff] counts what changes
// between two.
//
// [Bounds] gives lower bounds on the span with the cells that prove them,
// [Algorithms] says which constructions with a guarantee apply, [Tradeoff] weighs
// retunes against spectrum, and [TradeoffInterference] against interference.
//
// On a live network, [Options.Scope] limits a solve to some cells, and
// [Options.KeepViolations] leaves old violations be. [CheckAgainst] tells those
// from new ones, and [Rollout] orders the work between two plans.
//
// # Guarantees
//
// Every plan that is returned has passed [CheckAgainst], which shares no code with the
// search. [Optimal] and [Infeasible] are said only when proven. With
// [Options.Steps] in place of a time, the same problem, seed and threads give
// the same plan, though not from one release to the next.
//
// No function changes its arguments or keeps any state, so all may run
// concurrently. Structs may gain fields, so write their literals with field
// names; there may also be new rules, bound methods and algorithms.
//
// # Limits
//
// Channels lie within a million of zero. A separation and a cell's demand are
// at most 100,000, and all demand together at most 20 million. A group that must
// be free of intermodulation has at most 100 channels.
package solver

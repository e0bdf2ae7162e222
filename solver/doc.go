// Package solver assigns channels to the cells of a radio network.
//
// A [Problem] states each cell's demand and the separations between cells.
// [Solve] finds a [Plan] for it that keeps a baseline's channels wherever it
// can, and says how far that plan can be from the best. [Check] audits any
// plan, and [Diff] counts what changes between two.
package solver

package solver

import (
	"context"
	"time"

	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// An allowance shares the time or the steps of a tradeoff among its searches.
type allowance struct {
	whole     Options
	stepsLeft int64
	searches  int
}

// search spends at most a share of what is left. One that ends early is not charged its steps.
func (a *allowance) search(ctx context.Context, s *solve, start portfolio.Board, share float64) (portfolio.Board, error) {
	if a.whole.Steps > 0 {
		s.options.Steps = max(1, int64(share*float64(a.stepsLeft)))
	}
	if deadline, timed := ctx.Deadline(); timed && a.whole.limit() > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
		defer cancel()
	}
	board, err := s.searchOn(ctx, start)
	if a.searches++; err == nil && !board.Proven(s.model, s.goal) && (s.enough == nil || !s.enough(board)) {
		a.stepsLeft -= s.options.Steps
	}
	return board, err
}

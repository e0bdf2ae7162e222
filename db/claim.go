package db

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
)

const (
	claimSuffix = "-run-"

	// Everyone who shares the database must be able to try its locks.
	lockPermissions = 0o644
)

// A Claim is one attempt at a run. Its worker locks an empty file beside the
// database, and the system releases that lock when the process dies. So a dead
// worker is known at once, and a slow one is never taken for dead.
type Claim struct {
	Run
	lock *flock.Flock
}

// Release ends the attempt. A run that is still running is then abandoned.
func (c Claim) Release() {
	if c.lock != nil {
		discardLock(c.lock)
	}
}

// discardLock ignores failure, since a file that stays behind does no harm.
func discardLock(lock *flock.Flock) {
	_ = lock.Unlock()
	_ = os.Remove(lock.Path())
}

func (r Reader) claimPath(id, attempt int64) string {
	return fmt.Sprintf("%s%s%d.%d", r.path, claimSuffix, id, attempt)
}

// isHeld errs towards yes, so that no run is worked twice.
func isHeld(path string) bool {
	probe := flock.New(path, flock.SetFlag(os.O_RDONLY))
	free, err := probe.TryRLock()
	_ = probe.Unlock()
	return !free && !os.IsNotExist(err)
}

// AbandonedRuns lists the running runs whose worker is gone, oldest first.
func (r Reader) AbandonedRuns(ctx context.Context) (ids []int64, _ error) {
	running, err := r.q.ListRunningRuns(ctx)
	for _, run := range running {
		if !isHeld(r.claimPath(run.ID, run.Attempt)) {
			ids = append(ids, run.ID)
		}
	}
	return ids, err
}

// ClaimRun starts a new attempt at a run, which outdates any earlier one. The
// caller releases the claim, unless the transaction fails.
func (t *Tx) ClaimRun(ctx context.Context, id int64) (Claim, error) {
	run, err := t.Run(ctx, id)
	if err != nil {
		return Claim{}, err
	}
	if !run.Resumes() {
		if err := t.deleteProgress(ctx, id); err != nil {
			return Claim{}, err
		}
		run.Spent = 0
	}
	// The start leaves out the time for which the run lay idle.
	if err := t.q.ClaimRun(ctx, sqlgen.ClaimRunParams{ID: id, StartedAt: new(timeText(t.now.Add(-run.Spent)))}); err != nil {
		return Claim{}, err
	}
	if run, err = t.Run(ctx, id); err != nil {
		return Claim{}, err
	}
	t.removeStaleClaims()
	lock := flock.New(t.claimPath(id, int64(run.Attempt)), flock.SetPermissions(lockPermissions))
	if locked, err := lock.TryLock(); !locked {
		return Claim{}, fmt.Errorf("claiming run %d: %w", id, cmp.Or(err, os.ErrExist))
	}
	t.claims = append(t.claims, Claim{run, lock})
	return Claim{run, lock}, nil
}

// removeStaleClaims removes the files of dead workers. Claims are made only within a
// transaction, so none is half made now.
func (t *Tx) removeStaleClaims() {
	folder, name := filepath.Split(t.path)
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		var id, attempt int64
		numbers, _ := strings.CutPrefix(entry.Name(), name+claimSuffix)
		if _, err := fmt.Sscanf(numbers, "%d.%d", &id, &attempt); err != nil {
			continue
		}
		if path := t.claimPath(id, attempt); path == folder+entry.Name() && !isHeld(path) {
			_ = os.Remove(path)
		}
	}
}

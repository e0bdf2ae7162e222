package db

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
)

// Logins keeps the browsers' logins. It is an scs.CtxStore.
type Logins struct{ store *Store }

// Logins gives the database's logins.
func (s *Store) Logins() Logins { return Logins{s} }

// FindCtx gives the data of a login that has not expired.
func (l Logins) FindCtx(ctx context.Context, hash string) (data []byte, found bool, err error) {
	data, err = l.store.q.Login(ctx, sqlgen.LoginParams{Hash: hash, ExpiresAt: timeText(time.Now())})
	if errors.Is(err, sql.ErrNoRows) {
		return nil, false, nil
	}
	return data, err == nil, err
}

// CommitCtx stores a login, and clears away those that have expired.
func (l Logins) CommitCtx(ctx context.Context, hash string, data []byte, expiry time.Time) error {
	return l.store.Update(ctx, func(t *Tx) error {
		if err := t.q.RemoveExpiredLogins(ctx, timeText(t.now)); err != nil {
			return err
		}
		return t.q.PutLogin(ctx, sqlgen.PutLoginParams{Hash: hash, Data: data, ExpiresAt: timeText(expiry)})
	})
}

// DeleteCtx ends a login.
func (l Logins) DeleteCtx(ctx context.Context, hash string) error {
	return l.store.Update(ctx, func(t *Tx) error { return t.q.RemoveLogin(ctx, hash) })
}

// Find is FindCtx without a context.
func (l Logins) Find(hash string) ([]byte, bool, error) { return l.FindCtx(context.Background(), hash) }

// Commit is CommitCtx without a context.
func (l Logins) Commit(hash string, data []byte, expiry time.Time) error {
	return l.CommitCtx(context.Background(), hash, data, expiry)
}

// Delete is DeleteCtx without a context.
func (l Logins) Delete(hash string) error { return l.DeleteCtx(context.Background(), hash) }

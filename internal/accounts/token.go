package accounts

import (
	"context"
	"crypto/rand"
	"crypto/sha256"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/naming"
)

// tokenPrefix lets people and scanners recognize a token that has leaked.
const tokenPrefix = "chanplan_"

// AddToken makes an API token that acts as the user. Only its hash is kept.
func (a *Accounts) AddToken(ctx context.Context, name, label string) (id int64, token string, err error) {
	if label != "" {
		if err := naming.Check("token", label); err != nil {
			return 0, "", err
		}
	}
	token = tokenPrefix + rand.Text()
	err = a.changeUser(ctx, name, func(tx *db.Tx, userID int64) (err error) {
		id, err = tx.AddToken(ctx, userID, label, hashToken(token))
		return err
	})
	return id, token, err
}

// RevokeToken ends an API token.
func (a *Accounts) RevokeToken(ctx context.Context, id int64) error {
	return a.store.Update(ctx, func(tx *db.Tx) error { return tx.RemoveToken(ctx, id) })
}

// TokenOwner gives the user that an API token acts as.
func (a *Accounts) TokenOwner(ctx context.Context, token string) (User, error) {
	return a.store.UserWithToken(ctx, hashToken(token))
}

// hashToken can be fast, since a token is 128 random bits.
func hashToken(token string) []byte {
	hash := sha256.Sum256([]byte(token))
	return hash[:]
}

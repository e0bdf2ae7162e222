// Package accounts keeps the users, with their passwords, logins and API tokens.
package accounts

import (
	"context"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/naming"
)

type (
	// User is [db.User].
	User = db.User
	// Role is [db.Role].
	Role = db.Role
)

// The roles.
const (
	Planner = db.Planner
	Viewer  = db.Viewer
)

// Accounts are the users of one database. They are safe for concurrent use.
type Accounts struct{ store *db.Store }

// New gives the accounts in store.
func New(store *db.Store) *Accounts { return &Accounts{store} }

// WithAuthor is [db.WithAuthor].
func WithAuthor(ctx context.Context, name string) context.Context { return db.WithAuthor(ctx, name) }

// Logins gives the store of the browsers' logins.
func (a *Accounts) Logins() db.Logins { return a.store.Logins() }

// CheckUserName says what is wrong with a name for an account, if anything.
func CheckUserName(name string) error {
	if name != strings.TrimSpace(name) {
		return fault.Invalid("the user's name %q begins or ends with a space", name)
	}
	return naming.Check("user", name)
}

// AddUser makes an account.
func (a *Accounts) AddUser(ctx context.Context, name string, role Role, password string) error {
	if err := CheckUserName(name); err != nil {
		return err
	}
	hash, err := hashPassword(password)
	if err != nil {
		return err
	}
	return a.store.Update(ctx, func(tx *db.Tx) error {
		existing, err := tx.UserNamed(ctx, name)
		if err == nil {
			return fault.Conflict("there is already a user %q", existing.Name)
		}
		if !fault.IsNotFound(err) {
			return err
		}
		return tx.AddUser(ctx, name, role, hash)
	})
}

func (a *Accounts) changeUser(ctx context.Context, name string, change func(tx *db.Tx, id int64) error) error {
	return a.store.Update(ctx, func(tx *db.Tx) error {
		user, err := tx.UserNamed(ctx, name)
		if err != nil {
			return err
		}
		return change(tx, user.ID)
	})
}

// SetRole changes what a user may do, from their next request on.
func (a *Accounts) SetRole(ctx context.Context, name string, role Role) error {
	return a.changeUser(ctx, name, func(tx *db.Tx, id int64) error { return tx.SetRole(ctx, id, role) })
}

// RemoveUser ends an account, its logins and its tokens. Its work keeps its name.
func (a *Accounts) RemoveUser(ctx context.Context, name string) error {
	return a.changeUser(ctx, name, func(tx *db.Tx, id int64) error { return tx.RemoveUser(ctx, id) })
}

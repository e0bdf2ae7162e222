package db

import (
	"context"
	"database/sql"
	"time"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/lists"
)

// A Role says what a user may do.
type Role string

// The roles.
const (
	Planner Role = "planner" // reads and changes everything
	Viewer  Role = "viewer"  // only reads
)

// A User is an account of the workbench.
type User struct {
	ID           int64
	Name         string
	Role         Role
	PasswordHash string

	// PasswordNumber rises with each new password.
	PasswordNumber int64
	CreatedAt      time.Time
}

// A Token describes an API token, whose text is not kept.
type Token struct {
	ID, UserID int64
	Label      string
	CreatedAt  time.Time
}

func userRecord(u sqlgen.User) User {
	return User{u.ID, u.Name, Role(u.Role), u.PasswordHash, u.PasswordNumber, parseTime(u.CreatedAt)}
}

// Users lists the accounts by name.
func (r Reader) Users(ctx context.Context) ([]User, error) {
	rows, err := r.q.Users(ctx)
	return lists.Map(rows, userRecord), err
}

// User finds an account by its id.
func (r Reader) User(ctx context.Context, id int64) (User, error) {
	row, err := r.q.UserByID(ctx, id)
	return userRecord(row), missing(err, "user", id)
}

// UserNamed finds an account by its name, whatever the case of its ASCII letters.
func (r Reader) UserNamed(ctx context.Context, name string) (User, error) {
	row, err := r.q.UserByName(ctx, name)
	return userRecord(row), missing(err, "user", name)
}

// UserWithToken finds the owner of the API token that has this hash.
func (r Reader) UserWithToken(ctx context.Context, hash []byte) (User, error) {
	row, err := r.q.UserByToken(ctx, hash)
	return userRecord(row), missing(err, "user with the token", "given")
}

// Tokens lists everybody's API tokens, oldest first.
func (r Reader) Tokens(ctx context.Context) ([]Token, error) {
	rows, err := r.q.Tokens(ctx)
	return lists.Map(rows, func(t sqlgen.TokensRow) Token { return Token{t.ID, t.UserID, t.Label, parseTime(t.CreatedAt)} }), err
}

// AddUser stores an account under a name that no other has.
func (t *Tx) AddUser(ctx context.Context, name string, role Role, passwordHash string) error {
	return t.q.AddUser(ctx, sqlgen.AddUserParams{Name: name, Role: string(role), PasswordHash: passwordHash, CreatedAt: timeText(t.now)})
}

// SetPassword replaces a password's hash, and raises its number.
func (t *Tx) SetPassword(ctx context.Context, id int64, hash string) error {
	return t.q.SetPassword(ctx, sqlgen.SetPasswordParams{ID: id, PasswordHash: hash})
}

// SetRole changes what a user may do.
func (t *Tx) SetRole(ctx context.Context, id int64, role Role) error {
	return t.q.SetRole(ctx, sqlgen.SetRoleParams{ID: id, Role: string(role)})
}

// RemoveUser deletes an account with its tokens. Its id is never used again.
func (t *Tx) RemoveUser(ctx context.Context, id int64) error { return t.q.RemoveUser(ctx, id) }

// AddToken stores an API token's hash, and gives its id.
func (t *Tx) AddToken(ctx context.Context, userID int64, label string, hash []byte) (int64, error) {
	return t.q.AddToken(ctx, sqlgen.AddTokenParams{UserID: userID, Label: label, Hash: hash, CreatedAt: timeText(t.now)})
}

// RemoveToken deletes an API token.
func (t *Tx) RemoveToken(ctx context.Context, id int64) error {
	removed, err := t.q.RemoveToken(ctx, id)
	if err == nil && removed == 0 {
		err = sql.ErrNoRows
	}
	return missing(err, "token", id)
}

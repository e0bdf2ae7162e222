package app

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/bcrypt"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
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

const (
	passwordCost      = 12
	minPasswordLength = 10
	maxPasswordBytes  = 72 // bcrypt reads no further

	// tokenPrefix lets people and scanners recognize a token that has leaked.
	tokenPrefix = "chanplan_"
)

// ErrWrongPassword does not say whether the name exists.
var ErrWrongPassword = errors.New("the name or the password is wrong")

// WithAuthor is [db.WithAuthor].
func WithAuthor(ctx context.Context, name string) context.Context { return db.WithAuthor(ctx, name) }

// Logins gives the store of the browsers' logins.
func (a *App) Logins() db.Logins { return a.store.Logins() }

// CheckUserName says what is wrong with a name for an account, if anything.
func CheckUserName(name string) error {
	if name != strings.TrimSpace(name) {
		return fault.Invalid("the user's name %q begins or ends with a space", name)
	}
	return checkName("user", name)
}

// CheckPassword says what is wrong with a new password, if anything.
func CheckPassword(password string) error {
	switch {
	case utf8.RuneCountInString(password) < minPasswordLength:
		return fault.Invalid("a password needs at least %d characters", minPasswordLength)
	case len(password) > maxPasswordBytes:
		return fault.Invalid("a password may have at most %d bytes", maxPasswordBytes)
	}
	return nil
}

func hashPassword(password string) (string, error) {
	if err := CheckPassword(password); err != nil {
		return "", err
	}
	hash, err := bcrypt.GenerateFromPassword([]byte(password), passwordCost)
	return string(hash), err
}

// AddUser makes an account.
func (a *App) AddUser(ctx context.Context, name string, role Role, password string) error {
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
		if fault.KindOf(err) != fault.KindNotFound {
			return err
		}
		return tx.AddUser(ctx, name, role, hash)
	})
}

func (a *App) changeUser(ctx context.Context, name string, change func(tx *db.Tx, id int64) error) error {
	return a.store.Update(ctx, func(tx *db.Tx) error {
		user, err := tx.UserNamed(ctx, name)
		if err != nil {
			return err
		}
		return change(tx, user.ID)
	})
}

// SetPassword changes a password, which ends the user's logins. Tokens stay.
func (a *App) SetPassword(ctx context.Context, name, password string) error {
	hash, err := hashPassword(password)
	if err != nil {
		return err
	}
	return a.changeUser(ctx, name, func(tx *db.Tx, id int64) error { return tx.SetPassword(ctx, id, hash) })
}

// SetRole changes what a user may do, from their next request on.
func (a *App) SetRole(ctx context.Context, name string, role Role) error {
	return a.changeUser(ctx, name, func(tx *db.Tx, id int64) error { return tx.SetRole(ctx, id, role) })
}

// RemoveUser ends an account, its logins and its tokens. Its work keeps its name.
func (a *App) RemoveUser(ctx context.Context, name string) error {
	return a.changeUser(ctx, name, func(tx *db.Tx, id int64) error { return tx.RemoveUser(ctx, id) })
}

// Authenticate gives the user with that name and password, or ErrWrongPassword.
func (a *App) Authenticate(ctx context.Context, name, password string) (User, error) {
	user, err := a.UserNamed(ctx, name)
	switch {
	case fault.KindOf(err) == fault.KindNotFound:
		// The same work as for a known name, so that the time taken tells nothing.
		_, _ = bcrypt.GenerateFromPassword(nil, passwordCost)
		return User{}, ErrWrongPassword
	case err != nil:
		return User{}, err
	case bcrypt.CompareHashAndPassword([]byte(user.PasswordHash), []byte(password)) != nil, len(password) > maxPasswordBytes:
		return User{}, ErrWrongPassword
	}
	return user, nil
}

// AddToken makes an API token that acts as the user. Only its hash is kept.
func (a *App) AddToken(ctx context.Context, name, label string) (id int64, token string, err error) {
	if label != "" {
		if err := checkName("token", label); err != nil {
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
func (a *App) RevokeToken(ctx context.Context, id int64) error {
	return a.store.Update(ctx, func(tx *db.Tx) error { return tx.RemoveToken(ctx, id) })
}

// TokenOwner gives the user that an API token acts as.
func (a *App) TokenOwner(ctx context.Context, token string) (User, error) {
	return a.UserWithToken(ctx, hashToken(token))
}

// hashToken can be fast, since a token is 128 random bits.
func hashToken(token string) []byte {
	hash := sha256.Sum256([]byte(token))
	return hash[:]
}

package accounts

import (
	"context"
	"errors"
	"unicode/utf8"

	"golang.org/x/crypto/bcrypt"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
)

const (
	passwordCost      = 12
	minPasswordLength = 10
	maxPasswordBytes  = 72 // bcrypt reads no further
)

// ErrWrongPassword does not say whether the name exists.
var ErrWrongPassword = errors.New("the name or the password is wrong")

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

// SetPassword changes a password, which ends the user's logins. Tokens stay.
func (a *Accounts) SetPassword(ctx context.Context, name, password string) error {
	hash, err := hashPassword(password)
	if err != nil {
		return err
	}
	return a.changeUser(ctx, name, func(tx *db.Tx, id int64) error { return tx.SetPassword(ctx, id, hash) })
}

// Authenticate gives the user with that name and password, or ErrWrongPassword.
func (a *Accounts) Authenticate(ctx context.Context, name, password string) (User, error) {
	user, err := a.store.UserNamed(ctx, name)
	switch {
	case fault.IsNotFound(err):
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

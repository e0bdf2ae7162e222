package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/user"
	"strings"

	"golang.org/x/term"

	"github.com/chanplan/chanplan/internal/accounts"
)

// systemUser is the author of what is stored without an account.
func systemUser() string {
	if current, err := user.Current(); err == nil {
		return current.Username
	}
	return os.Getenv("USER")
}

// readPassword asks twice at a terminal, and otherwise takes the first line of
// standard input. A flag would show the password to every user of the machine.
func readPassword(ctx context.Context, con *console) (string, error) {
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		line, err := bufio.NewReader(io.LimitReader(os.Stdin, 1024)).ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
		password := strings.TrimRight(line, "\r\n")
		return password, accounts.CheckPassword(password)
	}
	password, err := askHidden(ctx, con, "Password: ")
	if err != nil {
		return "", err
	}
	if err := accounts.CheckPassword(password); err != nil {
		return "", err
	}
	again, err := askHidden(ctx, con, "Once more: ")
	if err == nil && again != password {
		err = errors.New("the two passwords differ")
	}
	return password, err
}

// askHidden turns the terminal's echo back on also after Ctrl-C.
func askHidden(ctx context.Context, con *console, prompt string) (string, error) {
	terminal := int(os.Stdin.Fd())
	before, err := term.GetState(terminal)
	if err != nil {
		return "", err
	}
	fmt.Fprint(con.stderr, prompt)
	defer fmt.Fprintln(con.stderr)
	var typed []byte
	done := make(chan error, 1)
	go func() {
		var err error
		typed, err = term.ReadPassword(terminal)
		done <- err
	}()
	select {
	case err := <-done:
		return string(typed), err
	case <-ctx.Done():
		return "", errors.Join(errors.New("interrupted"), term.Restore(terminal, before))
	}
}

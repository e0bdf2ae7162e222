package main

import (
	"bufio"
	"context"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/accounts"
	"github.com/chanplan/chanplan/internal/app"
)

func TestOnlyLoopbackGoesWithoutAccounts(t *testing.T) {
	for addr, want := range map[string]bool{
		"127.0.0.1:0": false, "[::1]:0": false, "localhost:0": false, ":0": true, "0.0.0.0:0": true, "[::]:0": true, "plans.example:80": true,
	} {
		if access, err := (&serveCommand{Addr: addr}).access(); err != nil || access.Accounts != want {
			t.Errorf("%s: got %+v, %v", addr, access, err)
		}
	}
	for _, flags := range []accessFlags{{Accounts: true}, {Host: []string{"plans.example"}}, {TrustedProxy: []string{"127.0.0.1"}}} {
		if access, err := flags.access("127.0.0.1"); err != nil || !access.Accounts {
			t.Errorf("%+v: got %+v, %v", flags, access, err)
		}
	}
}

func TestServeWithTLSAndAccounts(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	dir := t.TempDir()
	command := serveCommand{
		Addr: "127.0.0.1:0", Database: databaseFlag{filepath.Join(dir, "test.db")}, LogFormat: "json",
		Access: accessFlags{Accounts: true, TLSCert: filepath.Join(dir, "cert.pem"), TLSKey: filepath.Join(dir, "key.pem")},
	}
	check(command.Database.useOrCreate(ctx, func(a *app.App) error {
		return a.Accounts.AddUser(ctx, "planning", accounts.Planner, "a long password")
	}))

	lender := httptest.NewTLSServer(nil) // of a certificate, and of a client that trusts it
	defer lender.Close()
	key, err := x509.MarshalPKCS8PrivateKey(lender.TLS.Certificates[0].PrivateKey)
	check(errors.Join(err,
		os.WriteFile(command.Access.TLSKey, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}), 0o600),
		os.WriteFile(command.Access.TLSCert, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: lender.Certificate().Raw}), 0o600)))

	printed, stdout := io.Pipe()
	var log strings.Builder
	done := make(chan error, 1)
	go func() {
		done <- command.Run(ctx, &console{stdout: stdout, stderr: &log})
		stdout.Close()
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(<-done)
	}
	response, err := lender.Client().Get(strings.TrimSpace(strings.TrimPrefix(line, "The workbench is at ")) + "/api/v1/networks")
	check(err)
	check(response.Body.Close())
	stop()
	check(<-done)
	if response.TLS == nil || response.StatusCode != http.StatusUnauthorized || !strings.Contains(log.String(), `"status":401`) {
		t.Errorf("got %s, and logged %s", response.Status, &log)
	}
}

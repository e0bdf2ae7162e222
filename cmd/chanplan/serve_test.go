package main

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"path/filepath"
	"strings"
	"testing"
)

func TestServeShowsTheDemoAndShutsDown(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	command := serveCommand{Addr: "127.0.0.1:0", Demo: true, Database: databaseFlag{filepath.Join(t.TempDir(), "test.db")}}
	printed, stdout := io.Pipe()
	done := make(chan error, 1)
	go func() {
		done <- command.Run(ctx, &console{stdout: stdout, stderr: t.Output()})
		stdout.Close()
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(<-done)
	}
	address := strings.TrimSpace(strings.TrimPrefix(line, "The workbench is at "))
	response, err := http.Get(address + "/plans/3/export.csv")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	_, exported := runChanplan("export", "3", "--db", command.Database.DB)
	if err != nil || string(body) != exported || !strings.Contains(exported, "retuned") {
		t.Errorf("the workbench gave %.80q (%v), and export %.80q", body, err, exported)
	}
	stop()
	if err := <-done; err != nil {
		t.Error(err)
	}
	if exists(command.Database.DB + "-wal") {
		t.Error("the database was not closed")
	}
}

func TestServeOnAPortInUseCreatesNoDatabase(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	path := filepath.Join(t.TempDir(), "test.db")
	status, output := runChanplan("serve", "--addr", taken.Addr().String(), "--db", path)
	if status != exitFailed || !strings.Contains(output, "--addr") || exists(path) {
		t.Errorf("status %d: %s", status, output)
	}
}

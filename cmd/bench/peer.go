package main

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"time"
)

func (c *runCommand) hasPeer(name string) bool {
	_, err := exec.LookPath(name)
	return err == nil && c.PeerTime > 0
}

// runPeer times another solver on a formula that is already written, and gives
// what it printed before it ended or its time did.
func (c *runCommand) runPeer(
	ctx context.Context, formula []byte, name string, args ...string,
) (output []byte, took time.Duration, err error) {
	inTime, cancel := context.WithTimeout(ctx, c.PeerTime)
	defer cancel()
	peer := exec.CommandContext(inTime, name, args...)
	peer.Stdin = bytes.NewReader(formula)
	began := time.Now()
	output, err = peer.Output()
	// These solvers give their answer as an exit status.
	if exit := (*exec.ExitError)(nil); errors.As(err, &exit) && (exit.ExitCode()%10 == 0 || inTime.Err() != nil) {
		err = ctx.Err()
	}
	return output, time.Since(began), err
}

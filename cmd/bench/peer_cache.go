package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"time"
)

// A peerCache is a CSV file of case, formula digest, answer and time. Going by
// the digest, it measures again when a case, a span or the encoding changes.
type peerCache struct {
	path    string // empty keeps nothing on disk
	results map[string]peerResult
}

func openPeerCache(path string) (*peerCache, error) {
	cache := &peerCache{path, map[string]peerResult{}}
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	reader := csv.NewReader(bytes.NewReader(data))
	reader.FieldsPerRecord = 4
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for i, row := range rows {
		answer := peerAnswer(row[2])
		took, err := time.ParseDuration(row[3])
		if err != nil || !slices.Contains([]peerAnswer{foundPlan, noPlan, timedOut}, answer) {
			return nil, fmt.Errorf("%s: row %d: %q and %q are not an answer and a time", path, i+1, row[2], row[3])
		}
		cache.results[row[1]] = peerResult{answer, took}
	}
	return cache, nil
}

// find passes over a time-out under a shorter limit.
func (c *peerCache) find(formula []byte, limit time.Duration) (peerResult, bool) {
	result, found := c.results[digest(formula)]
	return result, found && (result.answer != timedOut || result.took >= limit)
}

func (c *peerCache) add(name string, formula []byte, result peerResult) error {
	key := digest(formula)
	c.results[key] = result
	if c.path == "" {
		return nil
	}
	file, err := os.OpenFile(c.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644)
	if err != nil {
		return err
	}
	err = csv.NewWriter(file).WriteAll([][]string{{name, key, string(result.answer), result.took.String()}})
	return errors.Join(err, file.Close())
}

func digest(formula []byte) string { return fmt.Sprintf("%.12x", sha256.Sum256(formula)) }

package web

import (
	"maps"
	"net/netip"
	"strings"
	"sync"
	"time"
)

// Failed sign-ins are counted for a window that opens with the first.
const (
	attemptWindow      = 15 * time.Minute
	attemptsPerAccount = 10
	attemptsPerClient  = 30
)

// A throttle counts an attempt before its password is checked, so that attempts
// made side by side cannot outrun it.
type throttle struct {
	mu      sync.Mutex
	counts  map[throttleKey]attemptCount
	sweptAt time.Time
}

// A throttleKey is either an account or a client.
type throttleKey struct {
	account string
	client  netip.Prefix
	allowed int
}

type attemptCount struct {
	attempts int
	until    time.Time
}

func newThrottle() *throttle { return &throttle{counts: map[throttleKey]attemptCount{}} }

func throttleKeys(account string, client netip.Addr) [2]throttleKey {
	// One IPv6 machine commonly has a whole /64.
	network, _ := client.Prefix(min(client.BitLen(), 64))
	return [2]throttleKey{{account: strings.ToLower(account), allowed: attemptsPerAccount}, {client: network, allowed: attemptsPerClient}}
}

// countAttempt counts an attempt, or says how long to wait for one.
func (t *throttle) countAttempt(account string, client netip.Addr, now time.Time) (wait time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if now.Sub(t.sweptAt) > attemptWindow {
		maps.DeleteFunc(t.counts, func(_ throttleKey, count attemptCount) bool { return !now.Before(count.until) })
		t.sweptAt = now
	}
	keys := throttleKeys(account, client)
	for _, key := range keys {
		if count := t.counts[key]; count.attempts >= key.allowed {
			wait = max(wait, count.until.Sub(now))
		}
	}
	if wait > 0 {
		return wait
	}
	for _, key := range keys {
		count := t.counts[key]
		if !now.Before(count.until) {
			count = attemptCount{until: now.Add(attemptWindow)}
		}
		count.attempts++
		t.counts[key] = count
	}
	return 0
}

// uncountAttempt takes back an attempt that succeeded. Earlier failures still count.
func (t *throttle) uncountAttempt(account string, client netip.Addr) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, key := range throttleKeys(account, client) {
		if count := t.counts[key]; count.attempts > 0 {
			count.attempts--
			t.counts[key] = count
		}
	}
}

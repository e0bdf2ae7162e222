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
	tallies map[suspect]tally
	sweptAt time.Time
}

// A suspect is either an account or a client.
type suspect struct {
	account string
	client  netip.Prefix
	allowed int
}

type tally struct {
	attempts int
	until    time.Time
}

func newThrottle() *throttle { return &throttle{tallies: map[suspect]tally{}} }

func suspects(account string, client netip.Addr) [2]suspect {
	// One IPv6 machine commonly has a whole /64.
	network, _ := client.Prefix(min(client.BitLen(), 64))
	return [2]suspect{{account: strings.ToLower(account), allowed: attemptsPerAccount}, {client: network, allowed: attemptsPerClient}}
}

// take counts an attempt, or says how long to wait for one.
func (t *throttle) take(account string, client netip.Addr, now time.Time) (wait time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if now.Sub(t.sweptAt) > attemptWindow {
		maps.DeleteFunc(t.tallies, func(_ suspect, count tally) bool { return !now.Before(count.until) })
		t.sweptAt = now
	}
	both := suspects(account, client)
	for _, who := range both {
		if count := t.tallies[who]; count.attempts >= who.allowed {
			wait = max(wait, count.until.Sub(now))
		}
	}
	if wait > 0 {
		return wait
	}
	for _, who := range both {
		count := t.tallies[who]
		if !now.Before(count.until) {
			count = tally{until: now.Add(attemptWindow)}
		}
		count.attempts++
		t.tallies[who] = count
	}
	return 0
}

// giveBack uncounts an attempt that succeeded. Earlier failures still count.
func (t *throttle) giveBack(account string, client netip.Addr) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, who := range suspects(account, client) {
		if count := t.tallies[who]; count.attempts > 0 {
			count.attempts--
			t.tallies[who] = count
		}
	}
}

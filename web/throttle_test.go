package web

import (
	"fmt"
	"net/http"
	"net/netip"
	"testing"
	"time"
)

func TestThrottleCountsByAccountAndByClient(t *testing.T) {
	now := time.Now()
	address := func(format string, i int) netip.Addr { return netip.MustParseAddr(fmt.Sprintf(format, i)) }
	for name, c := range map[string]struct {
		allowed int
		attempt func(int) (string, netip.Addr)
	}{
		"an account in either case": {
			attemptsPerAccount, func(i int) (string, netip.Addr) { return []string{"a", "A"}[i%2], address("192.0.2.%d", i) },
		},
		"a client":        {attemptsPerClient, func(i int) (string, netip.Addr) { return fmt.Sprint(i), address("192.0.2.%d", 1) }},
		"an IPv6 network": {attemptsPerClient, func(i int) (string, netip.Addr) { return fmt.Sprint(i), address("2001:db8::%d", i) }},
	} {
		attempts := newThrottle()
		for i := range 2 * c.allowed {
			account, client := c.attempt(i)
			attempts.countAttempt(account, client, now)
			attempts.uncountAttempt(account, client)
		}
		for i := range c.allowed + 1 {
			account, client := c.attempt(i)
			if wait := attempts.countAttempt(account, client, now); (wait > 0) != (i == c.allowed) {
				t.Errorf("%s: attempt %d waits %v", name, i+1, wait)
			}
		}
		if attempts.countAttempt("other", address("198.51.100.%d", 1), now) > 0 {
			t.Errorf("%s: a bystander has to wait", name)
		}
		account, client := c.attempt(0)
		if attempts.countAttempt(account, client, now.Add(2*attemptWindow)) > 0 || len(attempts.counts) != 2 {
			t.Errorf("%s: old attempts are remembered", name)
		}
	}
}

func TestOnlyTrustedProxiesAreBelieved(t *testing.T) {
	access := Access{Proxies: []netip.Prefix{netip.MustParsePrefix("10.0.0.0/24")}}
	for _, c := range []struct {
		peer, forwarded, client string
		https                   bool
	}{
		{"127.0.0.1:1", "192.0.2.1", "127.0.0.1", false},
		{"10.0.0.1:1", "", "10.0.0.1", true},
		{"10.0.0.1:1", "192.0.2.9, 192.0.2.1", "192.0.2.1", true},
		{"[::ffff:10.0.0.1]:1", "192.0.2.1, 10.0.0.2", "192.0.2.1", true},
	} {
		r := &http.Request{RemoteAddr: c.peer, Header: http.Header{"X-Forwarded-For": {c.forwarded}, "X-Forwarded-Proto": {"https"}}}
		if client, https := access.client(r), access.overHTTPS(r); client.String() != c.client || https != c.https {
			t.Errorf("%+v: got %s, https %t", c, client, https)
		}
	}
}

func TestReturnPathStaysOnTheSite(t *testing.T) {
	for _, next := range []string{
		"", "plans", "//other.example", `/\other.example`, "/\t/other.example", "https://other.example", "javascript:1",
	} {
		if got := localPath(next); got != "/" {
			t.Errorf("%q leads to %q", next, got)
		}
	}
}

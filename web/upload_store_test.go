package web

import (
	"testing"
	"time"

	"github.com/chanplan/chanplan/internal/formats"
)

func TestUploadStoreIsBounded(t *testing.T) {
	now := time.Now()
	s := newUploadStore(100)
	s.now = func() time.Time { return now }
	put := func(size int) string { return s.put(upload{files: []formats.File{{Data: make([]byte, size)}}}) }
	has := func(token string) bool {
		_, err := s.get(token)
		return err == nil
	}
	used, unused := put(40), put(40)
	has(used)
	if third := put(40); !has(used) || has(unused) || !has(third) {
		t.Error("a full store must drop the least recently used upload alone")
	}
	for range maxWaiting {
		put(0)
	}
	if has(used) || len(s.uploads) != maxWaiting {
		t.Errorf("%d uploads wait", len(s.uploads))
	}
	last := put(1)
	if now = now.Add(uploadLifetime + time.Second); has(last) || len(s.uploads) > 0 {
		t.Error("old uploads are kept")
	}
}

package web

import (
	"crypto/rand"
	"slices"
	"sync"
	"time"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/views"
)

const (
	uploadLifetime = time.Hour
	maxWaiting     = 64
)

// An upload is files that wait to be confirmed.
type upload struct {
	kind      views.UploadKind
	networkID int64  // 0 for a new network or a profile
	profile   string // the stored profile that it would add a version to
	files     []formats.File

	token    string
	lastUsed time.Time
}

func (u upload) size() (bytes int64) {
	for _, file := range u.files {
		bytes += int64(len(file.Name) + len(file.Data))
	}
	return bytes
}

// An uploadStore keeps uploads in memory, dropping the least recently used
// when it is full. Losing one costs only choosing the files again.
type uploadStore struct {
	room int64
	now  func() time.Time

	mu      sync.Mutex
	uploads []upload // the least recently used first
}

func newUploadStore(room int64) *uploadStore { return &uploadStore{room: room, now: time.Now} }

// put keeps an upload, and gives the token that finds it again.
func (s *uploadStore) put(u upload) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if u.token == "" {
		u.token = rand.Text()
	}
	s.keep(u)
	return u.token
}

func (s *uploadStore) keep(u upload) {
	u.lastUsed = s.now()
	used := u.size()
	for _, kept := range s.uploads {
		used += kept.size()
	}
	for len(s.uploads) > 0 && (used > s.room || len(s.uploads) >= maxWaiting) {
		used -= s.uploads[0].size()
		s.uploads = slices.Delete(s.uploads, 0, 1)
	}
	s.uploads = append(s.uploads, u)
}

// get finds an upload, and keeps it for another while.
func (s *uploadStore) get(token string) (upload, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	u, err := s.remove(token)
	if err == nil {
		s.keep(u)
	}
	return u, err
}

// take removes an upload, so that confirming twice stores it once.
func (s *uploadStore) take(token string) (upload, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.remove(token)
}

func (s *uploadStore) remove(token string) (upload, error) {
	s.uploads = slices.DeleteFunc(s.uploads, func(u upload) bool { return s.now().Sub(u.lastUsed) > uploadLifetime })
	i := slices.IndexFunc(s.uploads, func(u upload) bool { return u.token == token })
	if i < 0 {
		return upload{}, fault.NotFound("this upload is no longer waiting: it was stored, discarded or left too long")
	}
	u := s.uploads[i]
	s.uploads = slices.Delete(s.uploads, i, i+1)
	return u, nil
}

package db

import (
	"fmt"
	"time"
)

// A Version is what the versions of networks, profiles and snapshots share.
type Version struct {
	ID        int64 // unique among the versions of its kind
	Number    int   // 1 for the first version of a network, profile or snapshot
	CreatedAt time.Time
	Remark
}

// A Remark says who stored something, and why.
type Remark struct {
	Note, Author string
}

func newVersion(id, number int64, createdAt, note, author string) Version {
	return Version{ID: id, Number: int(number), CreatedAt: parseTime(createdAt), Remark: Remark{note, author}}
}

// Base gives the Version within a network's, profile's or snapshot's version.
func (v Version) Base() Version { return v }

// A Ref points to one version of a network, profile or snapshot.
type Ref struct {
	VersionID int64
	ID        int64 // of the network, profile or snapshot
	Name      string
	Number    int
	Newest    int // the number of its newest version
}

// String writes the reference as commands take it, such as "town@2".
func (r Ref) String() string { return fmt.Sprintf("%s@%d", r.Name, r.Number) }

// Outdated says whether a newer version exists.
func (r Ref) Outdated() bool { return r.Number < r.Newest }

package search

import (
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// A sequencer anneals the order in which a few cells take their channels, each
// channel as low as the ones before it allow. In a dense cluster that is much
// like a traveling salesman's tour, and its moves are a salesman's: reverse a
// segment, or exchange two. One move thus shifts whole chains of channels.
//
// What the channels so far mean for the rest is how long each cell must still
// wait, a byte a cell, updated eight at a time. A move is priced by replaying
// from each cut only until the waits are what they were before.
type sequencer struct {
	rng   rng
	words int
	rows  []uint64 // by cell: the waits that it imposes

	// directions holds the sequence forward and backward.
	directions [2]direction
	waits      []uint64
	spare      []uint8
	work       int
}

type direction struct {
	cells []uint8
	at    []int32  // at[i] is the channel after i cells
	waits []uint64 // after i cells
}

// A segment is cells[from:to] of one of the directions.
type segment struct{ direction, from, to int }

const (
	maxSequenced = 64
	// maxWait keeps the sum of two waits within seven bits.
	maxWait = 63

	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// load takes the cells' slots in the order of their channels in the plan.
func (s *sequencer) load(m *model.Model, cells []int32, plan model.Plan) {
	s.words = (len(cells) + 7) / 8
	s.rows, s.waits = make([]uint64, len(cells)*s.words), make([]uint64, s.words)
	var keys []int64
	for i, index := range cells {
		for k, other := range cells {
			s.rows[i*s.words+k/8] |= uint64(m.Separation(index, other)) << (k % 8 * 8)
		}
		for _, channel := range plan.Of(&m.Cells[index]) {
			keys = append(keys, int64(channel)<<8|int64(i))
		}
	}
	slices.Sort(keys)
	for i := range s.directions {
		s.directions[i] = direction{make([]uint8, len(keys)), make([]int32, len(keys)+1), make([]uint64, (len(keys)+1)*s.words)}
	}
	for i, key := range keys {
		s.directions[0].cells[i] = uint8(key)
	}
	s.replay(0, len(keys))
}

func (s *sequencer) span() int32 { return s.directions[0].at[len(s.directions[0].cells)] }

// serve gives the cell its next channel, and says how far up that is.
func (s *sequencer) serve(cell uint8, before, after []uint64) (rise int32) {
	wait := before[cell/8] >> (cell % 8 * 8) & 0xff
	row := s.rows[int(cell)*s.words:][:len(after)]
	before = before[:len(after)]
	for i, imposed := range row {
		// In each byte: the larger of what is imposed and what is left of the old wait.
		excess := (before[i] | highBits) - (imposed + wait*lowBits)
		positive := excess & highBits
		after[i] = imposed + excess&(positive-positive>>7)
	}
	return int32(wait)
}

// replay brings both directions up to date, after the forward cells from first to end changed.
func (s *sequencer) replay(first, end int) {
	size, words := len(s.directions[0].cells), s.words
	for i := first; i < end; i++ {
		s.directions[1].cells[size-1-i] = s.directions[0].cells[i]
	}
	for _, changed := range [2]segment{{0, first, end}, {1, size - end, size - first}} {
		w := &s.directions[changed.direction]
		for i := changed.from; i < size; i++ {
			channel := w.at[i] + s.serve(w.cells[i], w.waits[i*words:], s.waits)
			s.work += 6 + 2*words
			known := w.waits[(i+1)*words:][:words]
			if i >= changed.to && slices.Equal(known, s.waits) {
				if shift := channel - w.at[i+1]; shift != 0 {
					for k := i + 1; k <= size; k++ {
						w.at[k] += shift
					}
				}
				break
			}
			copy(known, s.waits)
			w.at[i+1] = channel
		}
	}
}

// price gives the span of the first cells followed by the segments.
func (s *sequencer) price(first int, segments []segment) int32 {
	words := s.words
	channel, waits := s.directions[0].at[first], s.directions[0].waits[first*words:]
	for _, part := range segments {
		w := &s.directions[part.direction]
		for i := part.from; i < part.to; i++ {
			channel += s.serve(w.cells[i], waits, s.waits)
			waits = s.waits
			s.work += 4 + 2*words
			if slices.Equal(waits, w.waits[(i+1)*words:][:words]) {
				channel += w.at[part.to] - w.at[i+1]
				waits = w.waits[part.to*words:]
				break
			}
		}
	}
	return channel
}

// step tries one move, and takes it if the span is then at most the limit.
func (s *sequencer) step(limit int32) {
	size := len(s.directions[0].cells)
	first, end := s.rng.below(size), s.rng.below(size)
	first, end = min(first, end), max(first, end)+1
	if s.work += 25; end-first < 2 {
		return
	}
	either := func(from, to int) segment {
		if to-from > 1 && s.rng.below(2) == 0 {
			return segment{1, size - to, size - from}
		}
		return segment{0, from, to}
	}
	var buffer [4]segment
	parts := buffer[:0]
	switch s.rng.below(5) {
	case 0:
		parts = append(parts, segment{1, size - end, size - first})
	case 1:
		parts = append(parts, segment{0, end - 1, end}, segment{0, first + 1, end - 1}, segment{0, first, first + 1})
	default:
		length := 1 + s.rng.below(end-first-1)
		if s.rng.below(10) < 7 {
			length = min(length, 1+s.rng.below(3))
		}
		cut := first + length
		if s.rng.below(2) == 0 {
			cut = end - length
		}
		parts = append(parts, either(cut, end), either(first, cut))
	}
	if s.price(first, append(parts, segment{0, end, size})) > limit {
		return
	}
	s.spare = s.spare[:0]
	for _, part := range parts {
		s.spare = append(s.spare, s.directions[part.direction].cells[part.from:part.to]...)
	}
	copy(s.directions[0].cells[first:], s.spare)
	s.replay(first, end)
}

// anneal makes some steps at a temperature, and stops early at the target span.
func (s *sequencer) anneal(steps int, temperature float64, target int32) (work int) {
	// The odds of taking a move that widens the span by one, as a share of all numbers.
	odds := uint64(math.Exp(-1/temperature) * (1 << 63))
	for ; steps > 0 && s.span() > target; steps-- {
		limit := s.span()
		for s.rng.next()>>1 < odds {
			limit++
		}
		s.step(limit)
	}
	work, s.work = s.work, 0
	return work
}

// write gives the cells their channels, from the lowest one up.
func (s *sequencer) write(m *model.Model, cells []int32, plan model.Plan, lowest int32) {
	var served [maxSequenced]int32
	for i, cell := range s.directions[0].cells {
		plan[m.Cells[cells[cell]].FirstSlot+served[cell]] = lowest + s.directions[0].at[i+1]
		served[cell]++
	}
}

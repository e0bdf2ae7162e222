package bounds

import "slices"

// A vectorSet numbers vectors of one length in the order that they are first seen.
type vectorSet struct {
	length int
	count  int
	flat   []int32
	table  []int32 // open addressing; a vector's number plus one
}

func newVectorSet(length int) *vectorSet {
	return &vectorSet{length: length, table: make([]int32, 64)}
}

func (s *vectorSet) at(number int) []int32 { return s.flat[number*s.length : (number+1)*s.length] }

func (s *vectorSet) add(vector []int32) (number int, isNew bool) {
	place := s.find(vector)
	if *place != 0 {
		return int(*place) - 1, false
	}
	s.flat = append(s.flat, vector...)
	s.count++
	*place = int32(s.count)
	if 2*s.count > len(s.table) {
		s.table = make([]int32, 4*len(s.table))
		for i := range s.count {
			*s.find(s.at(i)) = int32(i + 1)
		}
	}
	return s.count - 1, true
}

func (s *vectorSet) find(vector []int32) *int32 {
	var hash uint64
	for _, x := range vector {
		hash = (hash + uint64(x) + 1) * 0x9e3779b97f4a7c15
	}
	for i := hash >> 36; ; i++ {
		place := &s.table[i&uint64(len(s.table)-1)]
		if *place == 0 || slices.Equal(s.at(int(*place)-1), vector) {
			return place
		}
	}
}

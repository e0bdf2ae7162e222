package solver

// checkIntermodulation reports each distance that repeats in a group, once.
func (c *checker) checkIntermodulation() {
	type held struct{ cell, channel int }
	for _, group := range c.problem.Intermodulation {
		var all []held
		for _, cell := range group {
			for _, channel := range c.sorted[cell] {
				all = append(all, held{cell, channel})
			}
		}
		if len(all) < 3 {
			continue
		}
		first, reported := map[int][2]int{}, map[int]bool{}
		for i, a := range all {
			for _, b := range all[i+1:] {
				distance := max(a.channel-b.channel, b.channel-a.channel)
				alike, seen := first[distance]
				if !seen {
					first[distance] = [2]int{a.channel, b.channel}
				} else if !reported[distance] {
					reported[distance] = true
					c.report(Violation{Rule: RuleIntermodulation, Cell: a.cell, Other: b.cell, Channel: a.channel, OtherChannel: b.channel, Alike: alike})
				}
			}
		}
	}
}

package solver

// checkIntermodulation reports each distance that repeats in a group, once, by its newest channels.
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
		type repeat struct {
			first [2]int
			age   age // of the first pair, and then of the violation
			at    int // its place in the audit, or -1
		}
		repeats := map[int]repeat{}
		for i, a := range all {
			for _, b := range all[i+1:] {
				distance, pairAge := max(a.channel-b.channel, b.channel-a.channel), min(c.ageOf(a.cell, a.channel), c.ageOf(b.cell, b.channel))
				r, seen := repeats[distance]
				if !seen {
					repeats[distance] = repeat{[2]int{a.channel, b.channel}, pairAge, -1}
					continue
				}
				v := Violation{Rule: RuleIntermodulation, Cell: a.cell, Other: b.cell, Channel: a.channel, OtherChannel: b.channel, Alike: r.first}
				if v.setAge(min(r.age, pairAge)); r.at < 0 {
					r.at = len(c.audit.Violations)
					c.report(v)
				} else if pairAge < r.age {
					c.audit.Violations[r.at] = v
				}
				r.age = min(r.age, pairAge)
				repeats[distance] = r
			}
		}
	}
}

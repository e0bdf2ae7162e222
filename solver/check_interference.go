package solver

func (c *checker) measureInterference() {
	for _, row := range c.problem.Interference {
		for _, channel := range c.plan[row.Cell] {
			for _, other := range c.plan[row.Other] {
				switch channel - other {
				case 0:
					c.audit.Interference += row.Co
				case -1, 1:
					c.audit.Interference += row.Adjacent
				}
			}
		}
	}
}

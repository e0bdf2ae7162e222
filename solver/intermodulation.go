package solver

import "fmt"

// maxIntermodulating keeps the products of a group, a cube of this, countable.
const maxIntermodulating = 100

func (p *Problem) validateIntermodulation() error {
	grouped := map[int]bool{}
	for i, group := range p.Intermodulation {
		demand := 0
		for _, cell := range group {
			if cell < 0 || cell >= len(p.Cells) || grouped[cell] {
				return fmt.Errorf("intermodulation group %d: cell %d is unknown or is listed twice", i, cell)
			}
			if p.bandOf(cell) != p.bandOf(group[0]) {
				return fmt.Errorf("intermodulation group %d has cells of different bands", i)
			}
			grouped[cell], demand = true, demand+p.Cells[cell].Demand
		}
		if demand > maxIntermodulating {
			return fmt.Errorf("%s: %d channels are more than the %d that can be kept free of intermodulation",
				p.listCells(group), demand, maxIntermodulating)
		}
	}
	return nil
}

package solver

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/solver/internal/construct"
	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

const (
	noConstraint kind.Set = 0
	madeUpKind   kind.Set = 1 << 31
)

// fieldsByKind says which kind of constraint each field of a problem, its options and its model serves.
var fieldsByKind = map[kind.Set]string{
	kind.Separations: `
		Problem.Cells Problem.Separations Cell.Demand Cell.Spacing Separation.Cell Separation.Other Separation.Min
		model.Spec.Cells model.Spec.Pairs model.Spec.Width model.Spec.BandUnlimited
		model.Pair.Cell model.Pair.Other model.Pair.Separation model.Arc.To model.Arc.Separation
		model.Model.Cells model.Model.Width model.Model.SlotCell model.Model.BandUnlimited
		model.Cell.Demand model.Cell.Spacing model.Cell.FirstSlot model.Cell.Arcs
		model.Goal.Span model.Score.Span model.Score.Shortfall
		model.Shortfall.Unmet model.Shortfall.Dark model.Cell.CanGoDark`,
	kind.ClosedChannels: `
		Problem.Channels Problem.Layers Layer.Channels Cell.Layer Cell.Blocked
		model.Cell.Closed model.Range.Low model.Range.High`,
	kind.Locks: `
		Cell.Locked model.Cell.Locked Options.Scope Scope.Cells Cell.standing standing.fixed`,
	kind.ControlChannels: `
		Problem.Control Control.Channels Control.TrafficChannels Control.Handovers Handover.Cell Handover.Other Handover.Min
		Layer.ControlChannels Layer.TrafficChannels Cell.ControlLocked
		model.Spec.HasRoles model.Model.HasRoles model.Score.ControlChanges model.Shortfall.Stranded
		model.Cell.Control model.Cell.Traffic model.Cell.HadControl model.Cell.OldControl`,
	kind.Intermodulation: `
		Problem.Intermodulation model.Spec.Groups model.Model.Groups model.Cell.Group model.Group.Cells model.Group.Slots
		model.Group.m`,
	kind.Interference: `
		Problem.Interference Interference.Cell Interference.Other Interference.Co Interference.Adjacent
		model.Spec.Couplings model.Coupling.Cell model.Coupling.Interferer
		model.Interferer.To model.Interferer.Co model.Interferer.Adjacent
		model.Model.HasInterference model.Model.InterfererCount model.Cell.Interferers
		model.Goal.Interference model.Score.Interference`,
	kind.Baseline: `
		Options.Baseline Options.MaxRetunes model.Spec.HasBaseline model.Model.HasBaseline model.Model.Keepable model.Model.Forced
		model.Cell.Old model.Cell.CanKeep model.Goal.Retunes model.Goal.Budget model.Score.Retunes
		model.Cell.Floor model.Shortfall.Lost Scope.Ring standing.inRing model.Cell.InRing model.Shortfall.Ring`,
	kind.KeptViolations: `
		Options.KeepViolations standing.keepsViolations standing.held model.Spec.Clashes model.OldClash.Cell model.OldClash.Tolerance
		model.Cell.Tolerances model.Cell.Excused model.Tolerance.To model.Tolerance.Channel model.Tolerance.Other`,
	kind.SeveralBands: `Layer.Band`,

	// These change neither which plans are valid nor which is best.
	noConstraint: `
		Problem.ChannelNumber Layer.ChannelNumber Layer.Name Cell.Name Problem.Layout Layout.Neighbors Layout.ByHops Layout.Positions
		Options.Start Options.Algorithm Options.Time Options.Steps Options.StopAt Options.Seed Options.Threads
		Options.Improved Options.Progress model.Spec.Kinds model.Model.Kinds`,
}

// collectFields adds the fields of every struct that the type leads to.
func collectFields(t reflect.Type, fields map[string]bool) {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		collectFields(t.Elem(), fields)
	case reflect.Struct:
		for field := range t.Fields() {
			if name := strings.TrimPrefix(t.String(), "solver.") + "." + field.Name; !fields[name] {
				fields[name] = true
				collectFields(field.Type, fields)
			}
		}
	}
}

func TestEveryFieldIsMappedToAKind(t *testing.T) {
	fields := map[string]bool{}
	for _, root := range []any{Problem{}, Options{}, model.Spec{}, model.Model{}, model.Goal{}, model.Score{}} {
		collectFields(reflect.TypeOf(root), fields)
	}
	for _, names := range fieldsByKind {
		for _, name := range strings.Fields(names) {
			if !fields[name] {
				t.Errorf("%s is gone, or is listed twice", name)
			}
			delete(fields, name)
		}
	}
	for name := range fields {
		t.Errorf("%s is not in fieldsByKind. If methods must know of it, it needs a kind and a line in constraintFinders", name)
	}
}

// triangle is three cells that each need two channels.
func triangle() *Problem {
	return &Problem{
		Cells:       slices.Repeat([]Cell{{Demand: 2, Spacing: 2}}, 3),
		Separations: []Separation{{0, 1, 1}, {1, 2, 1}, {0, 2, 1}},
	}
}

func inTwoBands(p *Problem) {
	p.Layers, p.Cells = []Layer{{}, {Band: 1}}, append(p.Cells, Cell{Demand: 1, Layer: 1})
}

func mustStart(t *testing.T, p *Problem, options Options) *solve {
	t.Helper()
	p, err := p.under(options)
	if err != nil {
		t.Fatal(err)
	}
	s, err := newSolve(p, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTheModelSaysWhichKindsAProblemHas(t *testing.T) {
	shown := kind.Separations
	for i, c := range []struct {
		want   kind.Set
		change func(*Problem, *Options)
	}{
		{noConstraint, func(*Problem, *Options) {}},
		{noConstraint, func(p *Problem, _ *Options) { p.Channels, p.Cells[0].Blocked = []int{5, 3, 4}, []int{9} }},
		{noConstraint, func(p *Problem, _ *Options) { p.Intermodulation = [][]int{{0}} }}, // two channels have no product
		{kind.ClosedChannels, func(p *Problem, _ *Options) { p.Channels = []int{3, 5} }},
		{kind.ClosedChannels, func(p *Problem, _ *Options) { p.Cells[2].Blocked = []int{9} }},
		{kind.ClosedChannels, func(p *Problem, _ *Options) { p.Layers, p.Cells[1].Layer = []Layer{{}, {Channels: []int{1}}}, 1 }},
		{kind.Locks, func(p *Problem, _ *Options) { p.Cells[1].Locked = []int{4} }},
		{kind.ControlChannels, func(p *Problem, _ *Options) { p.Control = &Control{} }},
		{kind.Intermodulation, func(p *Problem, _ *Options) { p.Intermodulation = [][]int{{0, 1}} }},
		{kind.Interference, func(p *Problem, _ *Options) { p.Interference = []Interference{{0, 1, 1, 1}} }},
		{kind.Baseline, func(_ *Problem, o *Options) { o.Baseline = make(Plan, 3) }},
		{kind.Baseline, func(_ *Problem, o *Options) { o.Baseline, o.KeepViolations = Plan{{0}, {1}, {2}}, true }}, // there are none to keep
		{kind.Baseline | kind.KeptViolations, func(_ *Problem, o *Options) { o.Baseline, o.KeepViolations = Plan{{0}, {0}, {2}}, true }},
		{kind.SeveralBands, func(p *Problem, _ *Options) { inTwoBands(p) }},
	} {
		p, options := triangle(), Options{}
		c.change(p, &options)
		if got := mustStart(t, p, options).model.Kinds; got != c.want|kind.Separations {
			t.Errorf("case %d: got %v, want %v", i, got, c.want|kind.Separations)
		}
		shown |= c.want
	}
	for k := range fieldsByKind {
		if !shown.Has(k) {
			t.Errorf("no case shows that a problem with %v says so", k)
		}
	}
}

// addMadeUpKind gives every problem a constraint that nothing knows, until the test ends.
func addMadeUpKind(t *testing.T) {
	before := constraintFinders
	t.Cleanup(func() { constraintFinders = before })
	constraintFinders = append(slices.Clip(before), func(*Problem) constraints { return constraints{{madeUpKind, "it is made up"}} })
}

func TestAnUnknownKindGivesNoPlanAndNoBound(t *testing.T) {
	addMadeUpKind(t)
	banded := triangle()
	inTwoBands(banded)
	for _, p := range []*Problem{triangle(), banded} {
		if result, err := Solve(t.Context(), p, Options{Steps: 1000}); !errors.Is(err, ErrInternal) || result.Plan != nil {
			t.Errorf("Solve gives %+v and %v", result, err)
		}
		if _, err := Solve(t.Context(), p, Options{Algorithm: "greedy"}); err == nil || !strings.Contains(err.Error(), "made up") {
			t.Errorf("a construction gives %v", err)
		}
		if found, _ := Bounds(t.Context(), p, Options{Steps: 1000}); found != nil {
			t.Errorf("Bounds gives %+v", found)
		}
		if algorithms, _ := Algorithms(p); slices.ContainsFunc(algorithms, func(a Algorithm) bool { return a.Applies }) {
			t.Errorf("Algorithms gives %+v", algorithms)
		}
	}
	_, err := Tradeoff(t.Context(), triangle(), 20, Options{Baseline: make(Plan, 3), Steps: 1000})
	if err == nil || !strings.Contains(err.Error(), "made up") {
		t.Errorf("Tradeoff gives %v", err)
	}
}

func TestNoMethodRunsOnAnUnknownKind(t *testing.T) {
	addMadeUpKind(t)
	heavy := func(change func(*Problem)) *Problem {
		p := triangle()
		p.Cells[0].Demand = 20
		change(p)
		return p
	}
	limited := heavy(func(p *Problem) { p.Channels, p.Interference = []int{0, 1, 2}, []Interference{{0, 1, 1, 1}} })
	baseline, methods := Plan{{0}, {0}, {0}}, map[uintptr]bool{}
	for _, s := range []*solve{
		mustStart(t, heavy(func(*Problem) {}), Options{}),
		mustStart(t, triangle(), Options{Baseline: baseline}),
		mustStart(t, limited, Options{Baseline: baseline, MaxRetunes: new(0)}),
	} {
		first := s.firstPlan(t.Context())
		config := s.boundsConfig(10_000, func(portfolio.Board) bool { return true })
		config.Methods = append(config.Methods, s.searches(2, first.Score)...)
		for i, method := range config.Methods {
			methods[reflect.ValueOf(method.Work).Pointer()] = true
			config.Methods[i].Work = func(*portfolio.Run) { t.Errorf("method %d, %s, ran", i, method.Name) }
		}
		if _, err := portfolio.Solve(t.Context(), config, portfolio.NewBoard(s.model, first)); err != nil {
			t.Error(err)
		}
	}
	if len(methods) < 11 {
		t.Errorf("only %d methods were tried", len(methods))
	}
}

// Each of these must refuse by itself, for the day when those around it handle the kind.
func TestNoShortcutAppliesToAnUnknownKind(t *testing.T) {
	addMadeUpKind(t)
	p := triangle()
	p.Intermodulation = [][]int{{0, 1}}
	s := mustStart(t, p, Options{})
	config := s.boundsConfig(10_000, func(portfolio.Board) bool { return true })
	config.Methods[0].Handles = s.model.Kinds
	board, err := portfolio.Solve(t.Context(), config, portfolio.NewBoard(s.model, s.firstPlan(t.Context())))
	if err != nil || board.LowerBound != (portfolio.LowerBound{}) || s.bounds() != nil {
		t.Errorf("the bounds prove %+v, with error %v", board.LowerBound, err)
	}

	s = mustStart(t, triangle(), Options{Baseline: Plan{{0}, {4}, {8}}})
	plan := search.FirstFit(s.model, nil, func() bool { return false })
	if search.Restore(s.model, plan, s.model.Band()); !slices.Equal(plan, s.model.EmptyPlan()) {
		t.Errorf("first fit and Restore give %v", plan)
	}
	network := construct.Recognize(construct.Input{Model: s.model, CellName: s.problem.cellName})
	for _, name := range construct.Names() {
		if _, err := network.Build(name); err == nil || !strings.Contains(err.Error(), "does not handle") {
			t.Errorf("%s gives %v", name, err)
		}
	}
	whole := obstacle{cells: []int{0, 1, 2}}
	e := &explainer{solve: s, stepsLeft: explainingSteps}
	if got := e.shrink(t.Context(), whole); !reflect.DeepEqual(got, whole) || e.err != nil {
		t.Errorf("an obstacle shrinks to %v, with error %v", got, e.err)
	}
}

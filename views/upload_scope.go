package views

import (
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// ScopeField says what becomes of the cells that an upload leaves out, with one of these answers.
const (
	ScopeField  = "scope"
	UpdateCells = "update"
	ReplaceAll  = "replace"
)

// PairsField says what becomes of stored tables of pairs that an upload does not bring, with one of these answers.
const (
	PairsField = "pairs"
	KeepPairs  = "keep"
	DropPairs  = "drop"
)

var pairsQuestion = ui.Question{
	Name: PairsField, Label: "The network has neighbors, separations or interference that these files do not bring",
	Answers: []ui.Answer{
		{Value: KeepPairs, Label: "Keep them", Detail: "The stored rows stay, for the cells that remain."},
		{Value: DropPairs, Label: "Drop them", Detail: "With no list, neighbors come from the positions."},
	},
}

func (p UploadPage) asksScope() bool { return p.Whole.Unnamed() > 0 || p.updates() }

func (p UploadPage) updates() bool { return p.Form.Values.Get(ScopeField) == UpdateCells }

func (p UploadPage) awaitsScope() bool { return p.asksScope() && !p.Form.Values.Has(ScopeField) }

func (p UploadPage) scopeQuestion() ui.Question {
	label := fmt.Sprintf("This upload leaves out %s of the network's %s.", words.Grouped(p.Whole.Unnamed()),
		words.GroupedCount(p.Network.Newest.Cells, "cell"))
	return ui.Question{Name: ScopeField, Label: label + " What should it do?", Answers: []ui.Answer{
		{Value: UpdateCells, Label: "Update these cells", Detail: p.consequences(p.Partial, "The others stay as they are.")},
		{Value: ReplaceAll, Label: "Replace all", Detail: p.consequences(p.Whole, p.replacement())},
	}}
}

// replacement says what becomes of cells that are left out and stay in the network.
func (p UploadPage) replacement() string {
	switch loss := p.Whole.Import.Loss; {
	case p.Kind == PlanUpload:
		return "The others have no channels in this plan."
	case p.Whole.Unnamed() > len(loss.Removed)+max(loss.Unlinked, loss.Unplanned):
		return "Cells with no demand given need nothing."
	}
	return ""
}

// consequences says what leaves the network and what goes off air.
func (p UploadPage) consequences(t Trial, first string) string {
	if len(t.Problems) > 0 {
		return "This cannot be stored: " + t.Problems[0]
	}
	const named = 3
	loss, sentences := t.Import.Loss, []string{first}
	if n := len(loss.Removed); n > named {
		sentences = append(sentences,
			fmt.Sprintf("It removes %s, such as %s.", words.GroupedCount(n, "cell"), strings.Join(loss.Removed[:named], ", ")))
	} else if n > 0 {
		sentences = append(sentences, fmt.Sprintf("It removes %s: %s.", words.GroupedCount(n, "cell"), strings.Join(loss.Removed, ", ")))
	} else {
		sentences = append(sentences, "No cell leaves the network.")
	}
	if loss.Unlinked > 0 {
		sentences = append(sentences, fmt.Sprintf("The neighbors listed for %s are dropped.", words.GroupedCount(loss.Unlinked, "cell")))
	}
	if loss.Unplanned > 0 {
		sentences = append(sentences,
			fmt.Sprintf("Putting its plan on air leaves %s with no channel.", words.GroupedCount(loss.Unplanned, "cell")))
	}
	if loss.Unplanned == 0 || loss.Released > 0 {
		sentences = append(sentences, p.offAir(t))
	}
	return strings.TrimSpace(strings.Join(sentences, " "))
}

func (p UploadPage) offAir(t Trial) string {
	switch {
	case p.Network.OnAirPlanID == 0:
		return ""
	case t.Plan.Diff != nil && takenOffAir(t.Plan.Diff) > 0:
		return fmt.Sprintf("Putting it on air takes %s off air.", words.GroupedCount(takenOffAir(t.Plan.Diff), "channel"))
	case t.Import.Loss.Released > 0:
		return fmt.Sprintf("The next plan takes %s off air.", words.GroupedCount(t.Import.Loss.Released, "channel"))
	}
	return "Nothing goes off air."
}

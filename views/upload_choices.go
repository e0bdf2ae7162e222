package views

import (
	"fmt"
	"net/url"
	"slices"

	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/views/ui"
)

// ColumnPrefix starts the name of each field that chooses a column, and JoinPrefix
// that of the field beside it for a second column, which a name is joined from.
const (
	ColumnPrefix = "column-"
	JoinPrefix   = "join-"
)

func choiceKey(t rowreader.Inspection, field table.Field) string {
	return fmt.Sprintf("%s-%s", t.Part, field)
}

func columnFieldName(t rowreader.Inspection, field table.Field) string {
	return ColumnPrefix + choiceKey(t, field)
}

func columnLabel(t rowreader.Inspection, place int) string {
	const longest = 20
	example := []rune(useAt(t, place).Example)
	if len(example) == 0 {
		return headingAt(t, place)
	} else if len(example) > longest {
		example = append(example[:longest], '…')
	}
	return fmt.Sprintf("%s (%s)", headingAt(t, place), string(example))
}

// headingOptions offers each column under the heading that chooses it.
func headingOptions(t rowreader.Inspection) (options []formfield.Option) {
	for place := range t.Headings {
		options = append(options, formfield.Option{Value: t.ChosenAs(place), Label: columnLabel(t, place)})
	}
	return options
}

// asked says whether a field stands among the questions, where the reading waits for it.
func (p UploadPage) asked(t rowreader.Inspection, f rowreader.FieldMatch) bool {
	return len(p.shown().Problems) > 0 && !t.Unreached && (len(f.Candidates) > 0 || f.Required && f.Place < 0 && !f.Repeatable)
}

func (p UploadPage) asksBetweenColumns() bool {
	return slices.ContainsFunc(p.tables(), func(t rowreader.Inspection) bool {
		return slices.ContainsFunc(t.Fields, func(f rowreader.FieldMatch) bool { return p.asked(t, f) && len(f.Candidates) > 0 })
	})
}

func columnQuestionLabel(t rowreader.Inspection, f rowreader.FieldMatch) string {
	return fmt.Sprintf("Which column of %s holds the %s?", t.File, fieldLabel(f.Field))
}

func columnQuestion(t rowreader.Inspection, f rowreader.FieldMatch) ui.Question {
	if f.Repeatable {
		// Each candidate may be only the first of a set, such as TRX1 to TRX6.
		q := channelQuestion(t, f, ui.Form{})
		q.Label = fmt.Sprintf("Which columns of %s hold the channels on air?", t.File)
		q.Hint = "They could start at " + headingsAt(t, f.Candidates, " or ") + ". Tick all that are to be read."
		return q
	}
	q := ui.Question{Name: columnFieldName(t, f.Field), Label: columnQuestionLabel(t, f), Hint: "Neither the headings nor the values decide."}
	for _, place := range f.Candidates {
		choice := t.Choose(f.Field, place)
		q.Answers = append(q.Answers, ui.Answer{Value: choice.String(), Label: headingAt(t, place), Detail: firstValues(t, place)})
	}
	if !f.Required {
		q.Answers = append(q.Answers, ui.Answer{Value: t.Choose(f.Field, -1).String(), Label: "None of them"})
	}
	return q
}

func firstValues(t rowreader.Inspection, place int) string {
	text := fmt.Sprint("Column ", place+1, ":")
	for _, row := range t.Rows {
		if row[place] != "" {
			text += " " + row[place] + ","
		}
	}
	return text + " …"
}

// columnFields offers the table's columns for one field, and for a name a second to join.
func columnFields(t rowreader.Inspection, f rowreader.FieldMatch, form ui.Form) []formfield.Field {
	field := formfield.Field{Name: columnFieldName(t, f.Field), Label: fieldLabel(f.Field), Kind: formfield.Select}
	automatic := "Not found"
	switch {
	case form.Values.Has(field.Name):
		automatic = "Find it"
	case len(f.Candidates) > 0:
		automatic = "Choose one"
	case f.Place >= 0:
		automatic = "Found: " + sourceOf(t, f)
	}
	field.Options = []formfield.Option{{Label: automatic}, {Value: t.Choose(f.Field, -1).String(), Label: "No column"}}
	for place := range t.Headings {
		field.Options = append(field.Options, formfield.Option{Value: t.Choose(f.Field, place).String(), Label: columnLabel(t, place)})
	}
	if !joinable(f) {
		return []formfield.Field{field}
	}
	return []formfield.Field{field, {
		Name: JoinPrefix + choiceKey(t, f.Field), Label: fieldLabel(f.Field) + " joined with", Kind: formfield.Select,
		Options: append([]formfield.Option{{Label: "No second column"}}, headingOptions(t)...),
	}}
}

// channelQuestion offers any number of columns for a field of channels.
func channelQuestion(t rowreader.Inspection, f rowreader.FieldMatch, form ui.Form) ui.Question {
	q := ui.Question{Name: columnFieldName(t, f.Field), Label: fieldLabel(f.Field), Several: true, Hint: "Tick any number of columns."}
	if form.Values.Has(q.Name) {
		q.Hint = "With none ticked, they are found again."
	} else if f.Place >= 0 {
		q.Hint = "Found: " + sourceOf(t, f) + ". Tick others to read those instead."
	}
	q.Answers = []ui.Answer{{Value: t.Choose(f.Field, -1).String(), Label: "No column"}}
	for place := range t.Headings {
		q.Answers = append(q.Answers, ui.Answer{Value: t.Choose(f.Field, place).String(), Label: headingAt(t, place)})
	}
	return q
}

// channelShortcuts offers to read the columns that look like channels on air, in place of those that are read or beside them.
func channelShortcuts(t rowreader.Inspection) []shortcut {
	read := map[table.Field][]int{}
	for _, f := range []table.Field{table.BCCH, table.TCH, table.Channel} {
		if at := slices.IndexFunc(t.Fields, func(m rowreader.FieldMatch) bool { return m.Field == f }); at >= 0 {
			read[f] = placesOf(t.Fields[at])
		}
	}
	choose := func(label string, bcch, tch, channel []int) shortcut {
		s := shortcut{label, url.Values{}}
		for f, places := range map[table.Field][]int{table.BCCH: bcch, table.TCH: tch, table.Channel: channel} {
			if len(places) == 0 && len(read[f]) > 0 {
				places = []int{-1}
			}
			for _, place := range places {
				s.settings.Add(columnFieldName(t, f), t.Choose(f, place).String())
			}
		}
		return s
	}
	unread, bcch, tch := unreadChannels(t), read[table.BCCH], read[table.TCH]
	channel := slices.DeleteFunc(slices.Clone(read[table.Channel]), func(place int) bool {
		return slices.Contains(slices.Concat(bcch, tch), place)
	})
	switch {
	case len(bcch) > 0:
		return []shortcut{
			choose("Read them instead, the first as BCCH", unread[:1], unread[1:], nil),
			choose("Read them as well", bcch, slices.Concat(tch, unread), channel),
		}
	case len(tch)+len(channel) > 0:
		return []shortcut{choose("Read them instead", nil, nil, unread), choose("Read them as well", nil, tch, slices.Concat(channel, unread))}
	}
	return []shortcut{choose("Read them", nil, nil, unread)}
}

// columnsOpen says whether the planner has a column to choose here, or a choice to mend.
func (p UploadPage) columnsOpen(t rowreader.Inspection) bool {
	return len(p.problems()) > 0 && !t.Unreached && slices.ContainsFunc(t.Fields, func(f rowreader.FieldMatch) bool {
		chosen := p.Form.Values.Has(columnFieldName(t, f.Field)) || p.Form.Values.Has(JoinPrefix+choiceKey(t, f.Field))
		return !p.asked(t, f) && (chosen || f.Required && f.Place < 0)
	})
}

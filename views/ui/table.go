package ui

import (
	"cmp"
	"context"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/words"
)

const defaultPageSize = 25

// A Table is a component that filters, sorts and pages its rows on the server.
// Its state is in the URL, in the parameters ID.q, ID.show, ID.sort and
// ID.page, so any view of it can be shared and a page can hold several.
type Table[R any] struct {
	ID, Title string
	Rows      []R // in the order shown until a column is chosen
	Columns   []Column[R]
	PageSize  int

	// Search gives the text in which the search box looks. Nil means no box.
	Search func(R) string

	// AlsoFinds, if set, keeps further rows for a search, which is trimmed and in
	// lower case. SearchHint then replaces the word in the empty box.
	AlsoFinds  func(row R, search string) bool
	SearchHint string

	// Filters are offered beside the search box.
	Filters []Filter[R]

	// Empty stands in for a table that has no rows at all.
	Empty templ.Component

	// Live, if set, is drawn with the rows and replaced with them. It can fetch them again.
	Live templ.Component
}

// A Column shows one thing about each row.
type Column[R any] struct {
	Title   string
	Numeric bool
	Cell    func(R) templ.Component
	Compare func(a, b R) int // nil if the column does not sort
}

// A Filter is a named subset of a table's rows.
type Filter[R any] struct {
	Label string
	Keep  func(R) bool
}

// TextColumn shows text, sorted with its numbers in order.
func TextColumn[R any](title string, text func(R) string) Column[R] {
	return LinkColumn(title, func(r R) Link { return Link{Label: text(r)} })
}

// LinkColumn shows links, sorted by their labels.
func LinkColumn[R any](title string, link func(R) Link) Column[R] {
	return Column[R]{
		Title:   title,
		Cell:    func(r R) templ.Component { l := link(r); return Text(l.Label, l.URL) },
		Compare: func(a, b R) int { return compareNames(link(a).Label, link(b).Label) },
	}
}

// NumberColumn shows numbers as format writes them.
func NumberColumn[R any, N cmp.Ordered](title string, number func(R) N, format func(N) string) Column[R] {
	return Column[R]{
		Title:   title,
		Numeric: true,
		Cell:    func(r R) templ.Component { return Text(format(number(r)), "") },
		Compare: func(a, b R) int { return cmp.Compare(number(a), number(b)) },
	}
}

// IntColumn shows counts.
func IntColumn[R any](title string, count func(R) int) Column[R] {
	return NumberColumn(title, count, words.Grouped)
}

// SearchURL gives the current page with the table searched for the text.
func SearchURL(ctx context.Context, tableID, text string) string {
	return URLWith(ctx, url.Values{tableID + ".q": {text}, tableID + ".show": nil, tableID + ".page": nil}) + "#" + tableID
}

// Render implements templ.Component.
func (t Table[R]) Render(ctx context.Context, w io.Writer) error {
	if len(t.Rows) == 0 && t.Empty != nil {
		return Panel(t.Title).Render(templ.WithChildren(ctx, t.Empty), w)
	}
	if !Wanted(ctx, t.ID) {
		return nil
	}
	return table(t.view(requestOf(ctx).URL.Query())).Render(ctx, w)
}

// tableView is one page of a table, with its row type gone.
type tableView struct {
	id, title    string
	query        url.Values
	searchable   bool
	searchHint   string
	live         templ.Component
	filters      []formfield.Option
	heads        []columnHead
	rows         [][]templ.Component
	first, total int // the index of rows[0] among those that match, and how many do
	page, pages  int
}

type columnHead struct {
	title             string
	numeric, sortable bool
}

func (t Table[R]) view(query url.Values) tableView {
	v := tableView{id: t.ID, title: t.Title, query: query, searchable: t.Search != nil, live: t.Live}
	v.searchHint = cmp.Or(t.SearchHint, "Search")
	for _, f := range t.Filters {
		v.filters = append(v.filters, formfield.Option{Value: slug(f.Label), Label: f.Label})
	}
	for _, c := range t.Columns {
		v.heads = append(v.heads, columnHead{title: c.Title, numeric: c.Numeric, sortable: c.Compare != nil})
	}
	rows := t.matching(v.get("q"), v.get("show"))
	t.sort(rows, v.get("sort"))

	size := cmp.Or(t.PageSize, defaultPageSize)
	asked, _ := strconv.Atoi(v.get("page")) // anything else is the first page
	v.total = len(rows)
	v.pages = max(1, (v.total+size-1)/size)
	v.page = min(max(asked, 1), v.pages)
	v.first = (v.page - 1) * size
	for _, row := range rows[v.first:min(v.first+size, v.total)] {
		cells := make([]templ.Component, len(t.Columns))
		for i, c := range t.Columns {
			cells[i] = c.Cell(row)
		}
		v.rows = append(v.rows, cells)
	}
	return v
}

func (t Table[R]) matching(search, filter string) []R {
	rows := slices.Clone(t.Rows)
	for _, f := range t.Filters {
		if slug(f.Label) == filter {
			rows = slices.DeleteFunc(rows, func(r R) bool { return !f.Keep(r) })
		}
	}
	if search = strings.ToLower(strings.TrimSpace(search)); search != "" && t.Search != nil {
		rows = slices.DeleteFunc(rows, func(r R) bool {
			return !strings.Contains(strings.ToLower(t.Search(r)), search) && (t.AlsoFinds == nil || !t.AlsoFinds(r, search))
		})
	}
	return rows
}

func (t Table[R]) sort(rows []R, order string) {
	key, descending := strings.CutPrefix(order, "-")
	for _, c := range t.Columns {
		if c.Compare == nil || slug(c.Title) != key {
			continue
		}
		// Sorting places, with ties kept in order, is much faster than a stable sort of the rows.
		unsorted, places := slices.Clone(rows), make([]int, len(rows))
		for i := range places {
			places[i] = i
		}
		slices.SortFunc(places, func(i, j int) int {
			a, b := unsorted[i], unsorted[j]
			if descending {
				a, b = b, a
			}
			return cmp.Or(c.Compare(a, b), cmp.Compare(i, j))
		})
		for i, place := range places {
			rows[i] = unsorted[place]
		}
	}
}

func slug(title string) string { return strings.ReplaceAll(strings.ToLower(title), " ", "-") }

func (v tableView) key(name string) string { return v.id + "." + name }
func (v tableView) get(name string) string { return v.query.Get(v.key(name)) }

// order gives the column's aria-sort value, or "" if the rows are not sorted by it.
func (v tableView) order(h columnHead) string {
	switch v.get("sort") {
	case slug(h.title):
		return "ascending"
	case "-" + slug(h.title):
		return "descending"
	}
	return ""
}

// sortURL reverses the current column, and starts numbers from the largest.
func (v tableView) sortURL(ctx context.Context, h columnHead) string {
	next := slug(h.title)
	if order := v.order(h); order == "ascending" || order == "" && h.numeric {
		next = "-" + next
	}
	return URLWith(ctx, url.Values{v.key("sort"): {next}, v.key("page"): nil})
}

func (v tableView) pageURL(ctx context.Context, page int) string {
	return URLWith(ctx, url.Values{v.key("page"): {strconv.Itoa(page)}})
}

// carried lists the parameters that the filter form must hand on.
func (v tableView) carried() []string {
	var keys []string
	for key := range v.query {
		if key != v.key("q") && key != v.key("show") && key != v.key("page") {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

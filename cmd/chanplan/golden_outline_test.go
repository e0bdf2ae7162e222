//go:build unix

package main

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

var (
	outlineBlocks = strings.Fields("div p h1 h2 h3 h4 section header nav form fieldset legend details summary " +
		"table caption tr ul ol li dl dt figure figcaption aside")

	// outlineAttributes say what a control does. The rest are about its looks.
	outlineAttributes = strings.Fields("type name value placeholder min max step maxlength pattern accept inputmode " +
		"required checked disabled readonly multiple aria-invalid aria-label method action formmethod formaction open")

	mapGesture = regexp.MustCompile(`^(Pan|Zoom|Show the whole) `)
	plainValue = regexp.MustCompile(`^[^\s"]+$`)
)

// An outline is what a page says and offers, without its markup and geometry.
type outline struct {
	text   strings.Builder
	path   string            // the page's own, which links leave out
	labels map[string]string // by the id of their control
	joined int               // over 0 inside what has to stay on one line
}

func outlineOf(page *html.Node, path string) string {
	o := &outline{path: path, labels: map[string]string{}}
	for _, label := range elements(page, "label") {
		if id := attribute(label, "for"); id != "" {
			o.labels[id] = textOf(label)
		}
	}
	for _, main := range elements(page, "main") {
		o.children(main)
	}
	var lines strings.Builder
	for line := range strings.Lines(o.text.String()) {
		if words := strings.Fields(line); len(words) > 0 {
			lines.WriteString(strings.Join(words, " ") + "\n")
		}
	}
	return lines.String()
}

func (o *outline) write(texts ...string) {
	for _, text := range texts {
		o.text.WriteString(strings.ReplaceAll(text, "\n", " "))
	}
}

func (o *outline) endLine() {
	if o.joined > 0 {
		o.text.WriteString(" ")
	} else {
		o.text.WriteString("\n")
	}
}

func (o *outline) children(n *html.Node) {
	for child := range n.ChildNodes() {
		switch child.Type {
		case html.TextNode:
			o.write(child.Data)
		case html.ElementNode:
			o.element(child)
		default:
		}
	}
}

func (o *outline) oneLine(before string, n *html.Node, after string) {
	o.joined++
	o.write(before)
	o.children(n)
	o.write(after)
	o.joined--
}

func (o *outline) element(n *html.Node) {
	if n.Data == "a" && mapGesture.MatchString(attribute(n, "title")) {
		return
	}
	if slices.Contains(outlineBlocks, n.Data) {
		o.endLine()
		defer o.endLine()
	}
	if title := attribute(n, "title"); title != "" {
		defer o.write(" {", title, "} ")
	}
	switch role := attribute(n, "role"); {
	case role == "alert" || role == "status":
		o.oneLine("("+role+") ", n, "")
	case n.Data == "svg":
		o.picture(n)
	case n.Data == "a":
		o.link(n)
	case n.Data == "h1" || n.Data == "h2" || n.Data == "h3" || n.Data == "legend":
		o.oneLine("# ", n, "")
	case n.Data == "td" || n.Data == "th":
		o.oneLine("| ", n, " ")
	case n.Data == "li" || n.Data == "dd":
		o.oneLine(" - ", n, "")
	case n.Data == "pre":
		o.write(strconv.Quote(textOf(n)))
	case n.Data == "label" && hasAttribute(n, "for"): // written with its control
	case slices.Contains([]string{"form", "details", "input", "select", "textarea", "button"}, n.Data):
		o.control(n)
	default:
		o.children(n)
		o.write(" ")
	}
}

func (o *outline) link(n *html.Node) {
	href := attribute(n, "href")
	if strings.Contains(href, ".sort=") && n.Parent.Data == "th" {
		o.oneLine(" [", n, "] ")
		return
	}
	if query, own := strings.CutPrefix(href, o.path+"?"); own {
		href = "?" + query
	}
	o.oneLine(" [", n, "]("+href+") ")
}

// picture keeps the words of a map or a chart: its label and its tooltips.
func (o *outline) picture(svg *html.Node) {
	words := []string{attribute(svg, "aria-label")}
	for _, title := range elements(svg, "title") {
		words = append(words, textOf(title))
	}
	if text := strings.Join(words, "; "); text != "" {
		o.write("<svg ", text, ">")
	}
}

func (o *outline) control(n *html.Node) {
	o.write(" <", n.Data)
	for _, key := range outlineAttributes {
		switch value := attribute(n, key); {
		case plainValue.MatchString(value):
			o.write(" ", key, "=", value)
		case value != "":
			o.write(" ", key, "=", strconv.Quote(value))
		case hasAttribute(n, key) && key != "value":
			o.write(" ", key)
		}
	}
	if label := o.labels[attribute(n, "id")]; label != "" {
		o.write(" label=", strconv.Quote(label))
	}
	o.write("> ")
	switch n.Data {
	case "textarea":
		o.write(strconv.Quote(textOf(n)))
	case "select":
		for _, option := range elements(n, "option") {
			if hasAttribute(option, "selected") {
				o.write("*")
			}
			o.write("(", attribute(option, "value"), ": ", textOf(option), ") ")
		}
	default:
		o.children(n)
	}
}

//go:build unix

package main

import (
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// formWith finds the first posting form that has all the names, and gives what a browser would send of it.
func formWith(page *html.Node, names []string) (*html.Node, url.Values) {
	for _, form := range elements(page, "form") {
		fields, missing := url.Values{}, slices.Clone(names)
		for _, control := range elements(page, "input", "select", "textarea", "button") {
			name := attribute(control, "name")
			if name == "" || !belongsTo(control, form) {
				continue
			}
			missing = slices.DeleteFunc(missing, func(wanted string) bool { return wanted == name })
			if value, sent := sentValue(control); sent {
				fields.Add(name, value)
			}
		}
		if len(missing) == 0 && attribute(form, "method") == "post" {
			return form, fields
		}
	}
	return nil, nil
}

func belongsTo(control, form *html.Node) bool {
	if id := attribute(control, "form"); id != "" {
		return id == attribute(form, "id")
	}
	return slices.Contains(slices.Collect(control.Ancestors()), form)
}

func sentValue(control *html.Node) (value string, sent bool) {
	switch kind := attribute(control, "type"); {
	case control.Data == "button" || kind == "file" || hasAttribute(control, "disabled"):
		return "", false
	case control.Data == "textarea":
		return textOf(control), true
	case control.Data == "select":
		options := elements(control, "option")
		if len(options) == 0 {
			return "", false
		}
		chosen := slices.IndexFunc(options, func(option *html.Node) bool { return hasAttribute(option, "selected") })
		return attribute(options[max(chosen, 0)], "value"), true
	case kind == "checkbox" || kind == "radio":
		return attribute(control, "value"), hasAttribute(control, "checked")
	default:
		return attribute(control, "value"), true
	}
}

func elements(root *html.Node, tags ...string) (found []*html.Node) {
	for n := range root.Descendants() {
		if n.Type == html.ElementNode && slices.Contains(tags, n.Data) {
			found = append(found, n)
		}
	}
	return found
}

func hasAttribute(n *html.Node, key string) bool {
	return slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key })
}

func attribute(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

func textOf(root *html.Node) string {
	var text strings.Builder
	for n := range root.Descendants() {
		if n.Type == html.TextNode {
			text.WriteString(n.Data)
		}
	}
	return text.String()
}

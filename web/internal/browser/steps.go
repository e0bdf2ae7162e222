package browser

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// Visit loads a path of the site.
func (tab *Tab) Visit(path string) {
	tab.t.Helper()
	Run(tab, "visiting "+path, chromedp.Navigate(tab.site+path))
}

// Follow clicks the link or button with that label, and waits for the next page.
func (tab *Tab) Follow(label string) {
	tab.t.Helper()
	loaded := func(page.EventLoadEventFired) bool { return true }
	Run(tab, "following "+label, chromedp.WaitEvent(page.LoadEventFired, loaded, clickLabel(label)))
}

// Click clicks the link or button with that label, and waits for nothing.
func (tab *Tab) Click(label string) {
	tab.t.Helper()
	Run(tab, "clicking "+label, clickLabel(label))
}

func clickLabel(label string) chromedp.Action[chromedp.Void] {
	const find = `[...document.querySelectorAll("main a, main button, .account button")].find(e => e.textContent.trim() === %q)`
	return chromedp.Click(chromedp.JSPath(fmt.Sprintf(find, label)))
}

func named(name string) chromedp.CSS { return chromedp.CSS(fmt.Sprintf("main [name=%q]", name)) }

// Set gives a form's field a value, or picks the option that has it.
func (tab *Tab) Set(name, value string) {
	tab.t.Helper()
	Run(tab, "setting "+name, chromedp.SetValue(named(name), value))
}

// Answer picks a radio button that sends its form, and waits for the next page.
func (tab *Tab) Answer(name, value string) {
	tab.t.Helper()
	loaded := func(page.EventLoadEventFired) bool { return true }
	Run(tab, "answering "+name, chromedp.WaitEvent(page.LoadEventFired, loaded, chromedp.Click(choice(name, value))))
}

// Tick clicks a check box.
func (tab *Tab) Tick(name, value string) {
	tab.t.Helper()
	Run(tab, "ticking "+value, chromedp.Click(choice(name, value)))
}

func choice(name, value string) chromedp.CSS {
	return chromedp.CSS(fmt.Sprintf("main [name=%q][value=%q]", name, value))
}

// Unfold opens the first folded part with that title.
func (tab *Tab) Unfold(title string) {
	tab.t.Helper()
	Eval[bool](tab,
		fmt.Sprintf(`[...document.querySelectorAll("summary")].find(e => e.textContent.trim() === %q).parentElement.open = true`, title))
}

// Drop lets a file fall on the page, as from a file manager.
func (tab *Tab) Drop(path string) {
	tab.t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		tab.t.Fatal(err)
	}
	const drop = `{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([Uint8Array.from(atob(%q), c => c.charCodeAt(0))], %q));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
	}`
	Eval[bool](tab, fmt.Sprintf(drop, base64.StdEncoding.EncodeToString(content), filepath.Base(path)))
}

// Type types into a field, key by key.
func (tab *Tab) Type(name, text string) {
	tab.t.Helper()
	Run(tab, "typing into "+name, chromedp.SendKeys(named(name), text))
}

// Upload chooses files for a field.
func (tab *Tab) Upload(name string, paths ...string) {
	tab.t.Helper()
	absolute := make([]string, len(paths))
	for i, path := range paths {
		var err error
		if absolute[i], err = filepath.Abs(path); err != nil {
			tab.t.Fatal(err)
		}
	}
	Run(tab, "choosing files for "+name, chromedp.SetUploadFiles(named(name), absolute))
}

// Await waits until a JavaScript expression is true, through any change of page.
func (tab *Tab) Await(expression string) {
	tab.t.Helper()
	holds := chromedp.Evaluate[bool](`document.readyState === "complete" && Boolean(` + expression + `)`)
	Run(tab, "awaiting "+expression, chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		for {
			ok, err := holds(ctx, target) // fails while one page gives way to the next
			if ok && err == nil {
				return nil
			}
			select {
			case <-ctx.Done():
				return fmt.Errorf("it never held: %w", errors.Join(ctx.Err(), err))
			case <-time.After(25 * time.Millisecond):
			}
		}
	}))
}

// See waits until the first element that matches the CSS selector holds the text.
func (tab *Tab) See(selector, text string) {
	tab.t.Helper()
	tab.Await(fmt.Sprintf(`document.querySelector(%q)?.textContent.includes(%q)`, selector, text))
}

// Text gives the text of the first element that matches the CSS selector.
func (tab *Tab) Text(selector string) string {
	tab.t.Helper()
	return Run(tab, "reading "+selector, chromedp.Text(chromedp.CSS(selector)))
}

// Eval gives the value of a JavaScript expression.
func Eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	return Run(tab, "evaluating "+expression, chromedp.Evaluate[T](expression))
}

// Download clicks the link with that label, and gives the file that arrives.
func (tab *Tab) Download(label string) (name string, content []byte) {
	tab.t.Helper()
	folder := tab.t.TempDir()
	Run(tab, "allowing downloads", chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{
			Behavior: cdpbrowser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder, EventsEnabled: new(true),
		})
		return err
	}))
	completed := func(e cdpbrowser.EventDownloadProgress) bool {
		return e.State == cdpbrowser.DownloadProgressStateCompleted
	}
	Run(tab, "downloading "+label, chromedp.WaitEvent(cdpbrowser.DownloadProgress, completed, clickLabel(label)))
	files, err := os.ReadDir(folder)
	if err != nil || len(files) != 1 {
		tab.t.Fatalf("downloading %s left the files %v, error %v", label, files, err)
	}
	if content, err = os.ReadFile(filepath.Join(folder, files[0].Name())); err != nil {
		tab.t.Fatal(err)
	}
	return files[0].Name(), content
}

// Resize sets the window's inner size, in pixels.
func (tab *Tab) Resize(width, height int64) {
	tab.t.Helper()
	Run(tab, "resizing", chromedp.EmulateViewport(width, height))
}

// Prefer sets the user's color scheme: light or dark.
func (tab *Tab) Prefer(scheme string) {
	tab.t.Helper()
	Run(tab, "preferring "+scheme, chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		})
		return err
	}))
}

// Screenshot saves the whole page as a PNG file.
func (tab *Tab) Screenshot(path string) {
	tab.t.Helper()
	if err := os.WriteFile(path, Run(tab, "taking a screenshot", chromedp.FullScreenshot(100)), 0o644); err != nil {
		tab.t.Fatal(err)
	}
}

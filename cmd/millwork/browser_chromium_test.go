//go:build browser

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"
)

func startChromium(t testing.TB) context.Context {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium has no sandbox for root
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		// The browser's own toolbar and menus are pages too, and loading them for each window is slow.
		chromedp.Flag("disable-features", "Translate,InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton"),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"),
		chromedp.WSURLReadTimeout(time.Minute),
	)
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	require.NoError(t, chromedp.Do(ctx), "these tests need Chromium on the PATH")
	return ctx
}

// A chromiumTab is a driver that speaks the DevTools protocol.
type chromiumTab struct{ ctx context.Context }

// openInChromium gives b a tab that runs the probe before each page.
func (b *tab) openInChromium(probe string) {
	var closeTab context.CancelFunc
	b.ctx, closeTab = chromedp.NewContext(b.ctx)
	b.Cleanup(closeTab)
	b.driver = chromiumTab{b.ctx}
	require.NoError(b, chromedp.Listen(b.ctx, b.hear))
	_, err := chromedp.Call(b.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: probe})
	require.NoError(b, err)
}

func (b *tab) hear(event any) {
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		b.noteRequest(e.Request.URL)
	case *runtime.EventExceptionThrown:
		b.complain(e.ExceptionDetails.Text + " " + e.ExceptionDetails.Exception.Description)
	case *runtime.EventConsoleAPICalled:
		b.complain(fmt.Sprint("console ", e.Type))
	case *log.EventEntryAdded:
		b.complain(e.Entry.Text)
	}
}

// navigate does not use chromedp.Navigate, which takes a page's own rewriting of its address for the end of the load.
func (c chromiumTab) navigate(address string) error {
	if err := c.run(`window.left = true`); err != nil {
		return err
	}
	went, err := chromedp.Call(c.ctx, page.Navigate, page.NavigateParams{URL: address})
	switch {
	case err != nil:
		return err
	case went.ErrorText != "":
		return fmt.Errorf("%s: %s", address, went.ErrorText)
	case went.LoaderID == "": // only the hash has changed
		return nil
	}
	for c.ctx.Err() == nil {
		// The question fails while one document gives way to the other.
		if loaded, _ := c.evaluate(`!window.left && document.readyState === "complete"`); string(loaded) == "true" {
			return nil
		}
		time.Sleep(20 * time.Millisecond)
	}
	return c.ctx.Err()
}

func (c chromiumTab) reload() error { return chromedp.Do(c.ctx, chromedp.Reload()) }

func (c chromiumTab) resize(s screen) error {
	return chromedp.Do(c.ctx, chromedp.EmulateViewport(s.width, s.height))
}

func (c chromiumTab) reduceMotion() error {
	_, err := chromedp.Call(c.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-reduced-motion", Value: "reduce"}},
	})
	return err
}

func (c chromiumTab) run(script string) error {
	return chromedp.Do(c.ctx, chromedp.Evaluate[chromedp.Void](script))
}

func (c chromiumTab) evaluate(expression string) (json.RawMessage, error) {
	return chromedp.Run(c.ctx, chromedp.Evaluate[json.RawMessage](expression, chromedp.EvalAwaitPromise))
}

func (c chromiumTab) await(condition string) error {
	return chromedp.Do(c.ctx, chromedp.Poll[chromedp.Void](condition))
}

// press sends a key's character with its keydown, so that a page can cancel both, as with a real keyboard.
// chromedp.KeyEvent sends the character regardless, and an editor that handles Enter then gets two line breaks.
func (c chromiumTab) press(keys string, modifiers ...chromedp.Modifier) error {
	for _, key := range keys {
		events := kb.Encode(key)
		down, up := events[0], events[len(events)-1]
		chromedp.KeyModifiers(modifiers...)(down)
		up.Modifiers = down.Modifiers
		if char := events[1]; char.Type == kb.KeyChar && down.Modifiers&^int64(chromedp.ModifierShift) == 0 {
			down.Text, down.UnmodifiedText = char.Text, char.UnmodifiedText
		}
		for _, event := range []*input.DispatchKeyEventParams{down, up} {
			if _, err := chromedp.Call(c.ctx, input.DispatchKeyEvent, *event); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c chromiumTab) click(selector string) error {
	return chromedp.Do(c.ctx, chromedp.Click(chromedp.CSS(selector)))
}

func (c chromiumTab) clickAt(x, y float64) error {
	return chromedp.Do(c.ctx, chromedp.MouseClickXY(x, y))
}

func (c chromiumTab) screenshot() ([]byte, error) {
	return chromedp.Run(c.ctx, chromedp.CaptureScreenshot())
}

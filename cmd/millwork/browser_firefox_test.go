//go:build browser

package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
	"github.com/stretchr/testify/require"
)

// A firefox is a WebDriver BiDi session with a Firefox that a test has started.
type firefox struct {
	socket *websocket.Conn

	mutex   sync.Mutex
	lastID  int
	waiting map[int]chan bidiMessage
	tabs    map[string]*tab // by browsing context, frames included
}

// firefoxKey finds the firefox in a browser's context.
type firefoxKey struct{}

// An object is a JSON object in a command.
type object = map[string]any

// A bidiMessage is the answer to a command, or an event.
type bidiMessage struct {
	ID                     int
	Method, Error, Message string
	Result                 json.RawMessage
	Params                 struct {
		Context, Parent, Text string
		Source                struct{ Context string }
		Request               struct{ URL string }
	}
}

// startFirefox starts Firefox with a fresh profile, whose settings keep it off the network.
func startFirefox(t testing.TB) context.Context {
	t.Helper()
	path, err := exec.LookPath("firefox-esr")
	if err != nil {
		path, err = exec.LookPath("firefox")
	}
	require.NoError(t, err, "these tests need firefox-esr or firefox on the PATH")
	profile := t.TempDir()
	settings, err := os.ReadFile("testdata/browser/firefox-settings.js")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(profile, "user.js"), settings, 0o600))

	ctx, kill := context.WithCancel(context.Background())
	t.Cleanup(kill)
	command := exec.CommandContext(ctx, path, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0", "about:blank")
	command.Env = append(os.Environ(), "HOME="+profile, "MOZ_DISABLE_NONLOCAL_CONNECTIONS=1", "MOZ_CRASHREPORTER_DISABLE=1")
	output, err := command.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, command.Start())
	t.Cleanup(func() {
		defer time.AfterFunc(10*time.Second, kill).Stop()
		_ = command.Wait() // how it ended says nothing about the page
	})
	defer time.AfterFunc(2*time.Minute, kill).Stop()
	address, err := announcedAddress(output)
	require.NoError(t, err)

	socket, _, err := websocket.Dial(ctx, address+"/session", nil)
	require.NoError(t, err)
	socket.SetReadLimit(-1)
	f := &firefox{socket: socket, waiting: map[int]chan bidiMessage{}, tabs: map[string]*tab{}}
	go func() {
		defer kill()
		f.listen(ctx)
	}()
	t.Cleanup(func() { _ = wsjson.Write(ctx, socket, object{"id": 0, "method": "browser.close", "params": object{}}) })
	require.NoError(t, f.call(ctx, "session.new", object{"capabilities": object{}}, nil))
	events := []string{"log.entryAdded", "network.beforeRequestSent", "browsingContext.contextCreated"}
	require.NoError(t, f.call(ctx, "session.subscribe", object{"events": events}, nil))
	return context.WithValue(ctx, firefoxKey{}, f)
}

// announcedAddress reads Firefox's output as far as the loopback port that it has chosen.
func announcedAddress(output io.Reader) (string, error) {
	const loopback = "ws://127.0.0.1:"
	var said []string
	for lines := bufio.NewScanner(output); lines.Scan(); said = append(said, lines.Text()) {
		if port, found := strings.CutPrefix(lines.Text(), "WebDriver BiDi listening on "+loopback); found {
			go func() { _, _ = io.Copy(io.Discard, output) }()
			return loopback + port, nil
		}
	}
	return "", fmt.Errorf("no port was announced on 127.0.0.1: %q", said)
}

func (f *firefox) listen(ctx context.Context) {
	for {
		var m bidiMessage
		if wsjson.Read(ctx, f.socket, &m) != nil {
			return
		}
		f.deliver(m)
	}
}

func (f *firefox) deliver(m bidiMessage) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	switch p := m.Params; {
	case f.waiting[m.ID] != nil:
		f.waiting[m.ID] <- m
		delete(f.waiting, m.ID)
	case m.Method == "browsingContext.contextCreated" && p.Parent != "":
		f.tabs[p.Context] = f.tabs[p.Parent]
	case m.Method == "log.entryAdded" && f.tabs[p.Source.Context] != nil:
		f.tabs[p.Source.Context].complain("console: " + p.Text)
	case m.Method == "network.beforeRequestSent" && f.tabs[p.Context] != nil:
		f.tabs[p.Context].noteRequest(p.Request.URL)
	}
}

// call sends a command, and decodes its result unless result is nil.
func (f *firefox) call(ctx context.Context, method string, params object, result any) error {
	answer := make(chan bidiMessage, 1)
	f.mutex.Lock()
	f.lastID++
	id := f.lastID
	f.waiting[id] = answer
	f.mutex.Unlock()
	if err := wsjson.Write(ctx, f.socket, object{"id": id, "method": method, "params": params}); err != nil {
		return err
	}
	select {
	case <-ctx.Done():
		return fmt.Errorf("%s: %w", method, ctx.Err())
	case m := <-answer:
		if m.Error != "" {
			return fmt.Errorf("%s: %s: %s", method, m.Error, m.Message)
		}
		if result == nil {
			return nil
		}
		return json.Unmarshal(m.Result, result)
	}
}

// A firefoxTab is a driver that speaks WebDriver BiDi.
type firefoxTab struct {
	browser *firefox
	ctx     context.Context
	id      string
}

// openInFirefox gives b a tab that runs the probe before each page.
func (b *tab) openInFirefox(f *firefox, probe string) {
	var created struct{ Context string }
	require.NoError(b, f.call(b.ctx, "browsingContext.create", object{"type": "tab"}, &created))
	f.mutex.Lock()
	f.tabs[created.Context] = b
	f.mutex.Unlock()
	driver := firefoxTab{f, b.ctx, created.Context}
	b.driver = driver
	b.Cleanup(func() { require.NoError(b, driver.call("browsingContext.close", object{})) })
	require.NoError(b, f.call(b.ctx, "script.addPreloadScript", object{"functionDeclaration": "() => {\n" + probe + "}", "contexts": []string{driver.id}}, nil))
}

func (f firefoxTab) call(method string, params object) error {
	params["context"] = f.id
	return f.browser.call(f.ctx, method, params, nil)
}

func (f firefoxTab) navigate(address string) error {
	return f.call("browsingContext.navigate", object{"url": address, "wait": "complete"})
}

func (f firefoxTab) reload() error {
	return f.call("browsingContext.reload", object{"wait": "complete"})
}

func (f firefoxTab) resize(s screen) error {
	return f.call("browsingContext.setViewport", object{"viewport": object{"width": s.width, "height": s.height}})
}

// reduceMotion leaves the motion as it is: Firefox has the preference only for a whole profile.
func (firefoxTab) reduceMotion() error { return nil }

// script gives the value of a script, if that is a string.
func (f firefoxTab) script(source string, awaitPromise bool) (json.RawMessage, error) {
	var answer struct {
		Result           struct{ Value any }
		ExceptionDetails *struct{ Text string }
	}
	params := object{"expression": source, "target": object{"context": f.id}, "awaitPromise": awaitPromise, "serializationOptions": object{"maxObjectDepth": 0}}
	if err := f.browser.call(f.ctx, "script.evaluate", params, &answer); err != nil {
		return nil, err
	}
	if answer.ExceptionDetails != nil {
		return nil, errors.New(answer.ExceptionDetails.Text)
	}
	text, _ := answer.Result.Value.(string)
	return json.RawMessage(text), nil
}

func (f firefoxTab) run(script string) error {
	_, err := f.script(script, false)
	return err
}

func (f firefoxTab) evaluate(expression string) (json.RawMessage, error) {
	return f.script("(async () => JSON.stringify(await ("+expression+") ?? null))()", true)
}

func (f firefoxTab) await(condition string) error {
	_, err := f.evaluate(`(async () => {
		for (const end = Date.now() + 30000; !(await (` + condition + `)); await new Promise((again) => setTimeout(again, 10))) {
			if (Date.now() > end) throw new Error("still false after 30 seconds");
		}
	})()`)
	return err
}

// webDriverKeys has the code points that WebDriver gives to the keys that print nothing.
var webDriverKeys = strings.NewReplacer(
	kb.Backspace, "\ue003", kb.Tab, "\ue004", kb.Enter, "\ue006", "\n", "\ue006", kb.Escape, "\ue00c", kb.PageUp, "\ue00e", kb.PageDown, "\ue00f",
	kb.End, "\ue010", kb.Home, "\ue011", kb.ArrowLeft, "\ue012", kb.ArrowUp, "\ue013", kb.ArrowRight, "\ue014", kb.ArrowDown, "\ue015",
	kb.Delete, "\ue017", kb.F8, "\ue038", kb.F9, "\ue039",
)

func (f firefoxTab) press(keys string, modifiers ...chromedp.Modifier) error {
	var actions []object
	for _, key := range webDriverKeys.Replace(keys) {
		actions = append(actions, object{"type": "keyDown", "value": string(key)}, object{"type": "keyUp", "value": string(key)})
	}
	for _, modifier := range modifiers {
		key := map[chromedp.Modifier]string{chromedp.ModifierShift: "\ue008", chromedp.ModifierCtrl: "\ue009", chromedp.ModifierAlt: "\ue00a"}[modifier]
		actions = append(append([]object{{"type": "keyDown", "value": key}}, actions...), object{"type": "keyUp", "value": key})
	}
	return f.call("input.performActions", object{"actions": []object{{"type": "key", "id": "keyboard", "actions": actions}}})
}

func (f firefoxTab) click(selector string) error {
	element := fmt.Sprintf("document.querySelector(%q)", selector)
	if err := f.await(element + "?.checkVisibility()"); err != nil {
		return err
	}
	place, err := f.evaluate(element + `.scrollIntoView({ block: "nearest" }), ` + element + ".getBoundingClientRect()")
	if err != nil {
		return err
	}
	var at box
	if err := json.Unmarshal(place, &at); err != nil {
		return err
	}
	return f.clickAt((at.Left+at.Right)/2, (at.Top+at.Bottom)/2)
}

func (f firefoxTab) clickAt(x, y float64) error {
	actions := []object{{"type": "pointerMove", "x": x, "y": y}, {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}}
	return f.call("input.performActions", object{"actions": []object{{"type": "pointer", "id": "mouse", "actions": actions}}})
}

func (f firefoxTab) screenshot() ([]byte, error) {
	var picture struct{ Data []byte }
	err := f.browser.call(f.ctx, "browsingContext.captureScreenshot", object{"context": f.id}, &picture)
	return picture.Data, err
}

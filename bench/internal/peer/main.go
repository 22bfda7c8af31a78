//go:build unix

// Peer times millwork beside other emulators, whole process against whole
// process, and prints a Markdown table. "make peer" runs it:
//
//	go run ./bench/internal/peer -runs 5 -peers 'Ada=aes -z; Java=java aes' bin/millwork bench/decks
//
// One peer is always the npm package analytical-engine. That needs Node.js and
// npm, and is installed in the user's cache folder.
package main

import (
	"bytes"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

const (
	peerPackage = "analytical-engine@0.0.1"
	// The peer does its arithmetic in this, so another release would be another peer.
	arithmeticPackage = "big-integer@1.6.52"
)

//go:embed run.js
var driver []byte

// An emulator is a command that runs the deck whose path is put after it.
type emulator struct {
	name    string
	command []string
}

func main() {
	runs := flag.Int("runs", 5, "timed runs of each deck by each emulator")
	peers := flag.String("peers", "", "further emulators, as NAME=COMMAND, parted by semicolons")
	flag.Parse()
	if flag.NArg() != 2 || *runs < 1 {
		fmt.Fprintln(os.Stderr, "usage: peer [-runs N] [-peers 'NAME=COMMAND; ...'] MILLWORK FOLDER")
		os.Exit(2)
	}
	if err := compare(flag.Arg(0), *peers, flag.Arg(1), *runs); err != nil {
		fmt.Fprintln(os.Stderr, "peer:", err)
		os.Exit(1)
	}
}

// parsePeers parts a command at its spaces, and gives it to no shell.
func parsePeers(list string) (peers []emulator, err error) {
	for peer := range strings.SplitSeq(list, ";") {
		if strings.TrimSpace(peer) == "" {
			continue
		}
		name, command, _ := strings.Cut(peer, "=")
		e := emulator{strings.TrimSpace(name), strings.Fields(command)}
		if e.name == "" || len(e.command) == 0 {
			return nil, fmt.Errorf("the peer %q is not written as NAME=COMMAND", strings.TrimSpace(peer))
		}
		peers = append(peers, e)
	}
	return peers, nil
}

func decksIn(folder string) (decks []string, err error) {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".ae" {
			decks = append(decks, filepath.Join(folder, entry.Name()))
		}
	}
	if err == nil && decks == nil {
		err = fmt.Errorf("%s has no deck whose name ends in .ae", folder)
	}
	return decks, err
}

func compare(millwork, peerList, folder string, runs int) error {
	peers, errPeers := parsePeers(peerList)
	decks, errDecks := decksIn(folder)
	if err := errors.Join(errPeers, errDecks); err != nil {
		return err
	}
	node, err := exec.Command("node", "--version").Output()
	if err != nil {
		return fmt.Errorf("%w; install Node.js and npm", err)
	}
	script, err := install()
	if err != nil {
		return err
	}
	emulators := append([]emulator{{"millwork", []string{millwork, "run"}}, {"npm", []string{"node", script}}}, peers...)
	var races []race
	for _, deck := range decks {
		r, err := raceOn(deck, runs, emulators)
		if err != nil {
			return err
		}
		races = append(races, r)
	}
	writeTables(os.Stdout, races)
	fmt.Printf("\nMedians of %d interleaved runs with equal output; memory is the highest peak. %s on Node.js %s; %s, %s/%s, %d cores.\n",
		runs, peerPackage, bytes.TrimSpace(node), runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	return nil
}

// install returns the path of the script that drives the peer.
func install() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	folder := filepath.Join(cache, "millwork", peerPackage+"+"+arithmeticPackage)
	script := filepath.Join(folder, "run.js")
	// The script is written last, so it marks an installation that was finished.
	if _, err := os.Stat(script); err != nil {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return "", err
		}
		npm := exec.Command("npm", "install", "--prefix", folder, "--ignore-scripts", "--no-audit", "--no-fund", peerPackage, arithmeticPackage)
		npm.Stdout, npm.Stderr = os.Stderr, os.Stderr
		if err := npm.Run(); err != nil {
			return "", fmt.Errorf("installing %s: %w", peerPackage, err)
		}
	}
	return script, os.WriteFile(script, driver, 0o666)
}

// raceOn runs the emulators one after another, and changes which goes first each
// round. The first is millwork.
func raceOn(deck string, runs int, emulators []emulator) (race, error) {
	r := race{deck: filepath.Base(deck), sides: make([]side, len(emulators))}
	for round := range runs {
		fmt.Fprintf(os.Stderr, "%s: round %d of %d\n", r.deck, round+1, runs)
		printed := make([]string, len(emulators))
		for nth := range emulators {
			i := (round + nth) % len(emulators)
			r.sides[i].name = emulators[i].name
			var err error
			if printed[i], err = r.sides[i].run(slices.Concat(emulators[i].command, []string{deck})); err != nil {
				return r, err
			}
		}
		if i := slices.IndexFunc(printed, func(p string) bool { return p != printed[0] }); i >= 0 {
			return r, fmt.Errorf("%s: millwork printed %.200q, and %s %.200q", deck, printed[0], emulators[i].name, printed[i])
		} else if printed[0] == "" {
			return r, errors.New(deck + ": the deck prints nothing, so nothing shows that they did the work")
		}
	}
	return r, nil
}

func (s *side) run(command []string) (printed string, err error) {
	var stdout, stderr strings.Builder
	process := exec.Command(command[0], command[1:]...)
	process.Stdout, process.Stderr = &stdout, &stderr
	start := time.Now()
	if err := process.Run(); err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, &stderr)
	}
	s.times = append(s.times, time.Since(start))
	if usage, ok := process.ProcessState.SysUsage().(*syscall.Rusage); ok {
		peak := mebibytes(usage.Maxrss) / 1024
		if runtime.GOOS == "darwin" { // which counts bytes, not kibibytes
			peak /= 1024
		}
		s.peak = max(s.peak, peak)
	}
	return stdout.String(), nil
}

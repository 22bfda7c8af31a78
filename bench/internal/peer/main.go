//go:build unix

// Peer times millwork beside the npm package analytical-engine, whole process
// against whole process, and prints a Markdown table. "make peer" runs it:
//
//	go run ./bench/internal/peer -runs 5 bin/millwork bench/decks/*.ae
//
// It needs Node.js and npm, and installs the peer in the user's cache folder.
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

func main() {
	runs := flag.Int("runs", 5, "timed runs of each deck on each side")
	flag.Parse()
	if flag.NArg() < 2 || *runs < 1 {
		fmt.Fprintln(os.Stderr, "usage: peer [-runs N] MILLWORK DECK...")
		os.Exit(2)
	}
	if err := compare(flag.Arg(0), flag.Args()[1:], *runs); err != nil {
		fmt.Fprintln(os.Stderr, "peer:", err)
		os.Exit(1)
	}
}

func compare(millwork string, decks []string, runs int) error {
	node, err := exec.Command("node", "--version").Output()
	if err != nil {
		return fmt.Errorf("%w; install Node.js and npm", err)
	}
	script, err := install()
	if err != nil {
		return err
	}
	var races []race
	for _, deck := range decks {
		r, err := raceOn(deck, runs, []string{millwork, "run", deck}, []string{"node", script, deck})
		if err != nil {
			return err
		}
		races = append(races, r)
	}
	writeTable(os.Stdout, races)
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

// raceOn runs both sides alternately, and changes which goes first each round.
func raceOn(deck string, runs int, ours, theirs []string) (race, error) {
	r := race{deck: filepath.Base(deck)}
	for round := range runs {
		fmt.Fprintf(os.Stderr, "%s: round %d of %d\n", r.deck, round+1, runs)
		var printed [2]string
		for i := range printed {
			var err error
			if (round+i)%2 == 0 {
				printed[0], err = r.ours.run(ours)
			} else {
				printed[1], err = r.theirs.run(theirs)
			}
			if err != nil {
				return r, err
			}
		}
		if printed[0] != printed[1] {
			return r, fmt.Errorf("%s: millwork printed %.200q, and the peer %.200q", deck, printed[0], printed[1])
		} else if printed[0] == "" {
			return r, errors.New(deck + ": the deck prints nothing, so nothing shows that both did the work")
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

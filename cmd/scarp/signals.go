package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/scarp-eng/scarp/internal/safefile"
)

const stoppedMessage = "the work was stopped, and no unfinished file was left"

// watchSignals returns a context that ends at Ctrl-C or the like. A second signal ends the program
// at once, and so does work that is stuck, as on a pipe that nobody reads.
func watchSignals() context.Context {
	const grace = 3 * time.Second
	// A write to a closed pipe then fails, where it would kill the program and leave its temporary files.
	signal.Ignore(syscall.SIGPIPE)
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		<-signals
		cancel()
		select {
		case <-signals:
		case <-time.After(grace):
		}
		safefile.Abandon()
		exit := func() { os.Exit(int(interrupted)) }
		time.AfterFunc(time.Second, exit) // standard error may be the pipe that is stuck
		tell("interrupted", stoppedMessage)
		exit()
	}()
	return ctx
}

// isClosedPipe reports whether a write failed because the reader has gone.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // of Windows
	return errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}

// withoutClosedPipes removes those errors from one that may join several.
func withoutClosedPipes(err error) error {
	if !isClosedPipe(err) {
		return err
	}
	var rest []error
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, part := range joined.Unwrap() {
			rest = append(rest, withoutClosedPipes(part))
		}
	}
	return errors.Join(rest...)
}

// stdout is standard output. Once its reader has gone it drops what it is given, so that a command
// piped into head still writes its files.
type stdout struct{ closed bool }

func (s *stdout) Write(p []byte) (int, error) {
	n, err := os.Stdout.Write(p)
	if isClosedPipe(err) {
		s.closed = true
		return len(p), nil
	}
	return n, err
}

package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"gramkernel/engine"
)

func (c console) run(args []string) error {
	var flags flag.FlagSet
	asJSON := flags.Bool("json", false, "")
	files, err := parse(&flags, args)
	if err != nil {
		return err
	}
	if len(files) != 1 {
		return misuse("run needs one file, or - for standard input")
	}
	script, err := c.read(files[0])
	if err != nil {
		return usageError{err}
	}

	err = c.eval(script, *asJSON)
	failure, ok := errors.AsType[*engine.Error](err)
	if !ok {
		return err
	}
	if *asJSON {
		fmt.Fprintf(c.out, "%s\n", failure.JSON())
	} else {
		fmt.Fprintln(c.err, strings.Join(failure.Traceback(), "\n"))
	}
	return errReported
}

// read takes one byte more than the engine allows, so that it sees the excess.
func (c console) read(name string) ([]byte, error) {
	in := c.in
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		in = file
	}
	return io.ReadAll(io.LimitReader(in, engine.MaxInput+1))
}

func (c console) eval(script []byte, asJSON bool) error {
	code, err := engine.Decode(script)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	session := engine.New()
	defer session.Close()

	var unwritten error
	gap := "" // a blank line between displays
	err = session.Eval(ctx, code, engine.Output{Display: func(d *engine.Display) {
		var err error
		if asJSON {
			_, err = fmt.Fprintf(c.out, "%s\n", d.JSON())
		} else {
			_, err = fmt.Fprintf(c.out, "%s%s\n", gap, strings.TrimRight(d.Text(), "\n"))
			gap = "\n"
		}
		if err != nil {
			unwritten = err
			stop()
		}
	}})
	if unwritten != nil {
		return unwritten
	}
	return err
}

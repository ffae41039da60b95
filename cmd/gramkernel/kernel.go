package main

import (
	"context"
	"errors"
	"flag"
	"log"

	"gramkernel/engine"
	"gramkernel/kernel"
)

var info = kernel.Info{
	Implementation: "gramkernel",
	Version:        version,
	DisplayName:    "Grammars and automata",
	Banner:         "gramkernel " + version + ": grammars and automata. Try S → aSb | ε, then tree(G, \"aabb\").",
	Language:       "gram",
	FileExtension:  ".gram",
	MIMEType:       "text/x-gram",
}

func (c console) kernel(args []string) error {
	// Front ends may add arguments of their own after the file.
	switch {
	case len(args) == 0:
		return misuse("kernel needs a connection file")
	case args[0] == "--help" || args[0] == "-h":
		return flag.ErrHelp
	}
	session := engine.New()
	defer session.Close()
	logger := log.New(c.err, "[gramkernel] ", log.LstdFlags)
	return kernel.Serve(context.Background(), args[0], info, evaluator{session}, logger)
}

// evaluator presents a session to the kernel.
type evaluator struct{ *engine.Session }

func (e evaluator) Eval(ctx context.Context, code string, out kernel.Output) error {
	err := e.Session.Eval(ctx, code, engine.Output{
		Display:  func(d *engine.Display) { out.Display(d.MIME()) },
		Progress: out.Progress,
	})
	if failure, ok := errors.AsType[*engine.Error](err); ok {
		return &kernel.Error{Name: failure.Name, Message: failure.Message, Traceback: failure.Traceback()}
	}
	return err
}

func (e evaluator) Inspect(code string, cursor int) kernel.Bundle {
	return e.Session.Inspect(code, cursor)
}

func (evaluator) IsComplete(code string) (status, indent string) {
	return engine.IsComplete(code)
}

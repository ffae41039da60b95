package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"

	"gramkernel/engine"
)

func (c console) convert(args []string) error {
	var flags flag.FlagSet
	var job engine.Conversion
	flags.StringVar(&job.Accept, "accept", "", "")
	flags.StringVar(&job.Name, "name", "", "")
	flags.StringVar(&job.Format, "format", "", "")
	files, err := parse(&flags, args)
	if err != nil {
		return err
	}
	if len(files) != 2 {
		return misuse("convert needs two files: one to read and one to write")
	}
	job.From, job.To = files[0], files[1]

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	notes, err := engine.Convert(ctx, job)
	if failure, ok := errors.AsType[*engine.Error](err); ok {
		return errors.New(failure.Message) // its line and column are those of a cell that the user never wrote
	}
	for _, note := range notes {
		fmt.Fprintln(c.err, "note:", note)
	}
	return err
}

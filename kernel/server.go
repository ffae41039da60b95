package kernel

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/google/uuid"
)

const (
	queueLength     = 1024 // beyond it, requests wait in the network's buffers
	shutdownTimeout = 2 * time.Second
)

type server struct {
	info      Info
	evaluator Evaluator
	log       *log.Logger
	codec     codec
	replays   replayGuard
	iopub     *socket
	publisher publisher

	running context.Context // ends when the kernel is to exit
	stop    context.CancelFunc

	mu         sync.Mutex
	cancelCell context.CancelFunc // of the latest cell

	// The rest belongs to the shell's goroutine.
	queue   chan *request
	behind  []*request // taken from the queue after an error, and served first
	count   int
	history history
}

// Serve runs a kernel on the ports that a connection file names. It returns
// after a shutdown request or SIGTERM, when ctx ends, or when the front end
// that started the process is gone. SIGINT interrupts the running cell.
func Serve(ctx context.Context, connectionFile string, info Info, evaluator Evaluator, logger *log.Logger) error {
	file, err := os.ReadFile(connectionFile)
	if err != nil {
		return err
	}
	conn, err := parseConnection(file)
	if err != nil {
		return fmt.Errorf("%s: %w", connectionFile, err)
	}
	s := &server{
		info:       info,
		evaluator:  evaluator,
		log:        logger,
		codec:      codec{[]byte(conn.Key), schemes[conn.Scheme], uuid.NewString()},
		publisher:  publisher{topics: map[*peer][]string{}},
		cancelCell: func() {},
		queue:      make(chan *request, queueLength),
	}
	s.running, s.stop = context.WithCancel(ctx)
	defer s.stop()
	return s.run(conn)
}

func (s *server) run(conn connection) error {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(signals)

	controlQueue := make(chan *request, queueLength)
	shell := s.requestSocket("shell", largeMessage, s.queue)
	shell.joined = s.publisher.expectSubscriber
	s.iopub = s.newSocket("iopub", zmq4.Pub, s.publisher.subscription)
	s.iopub.left = s.publisher.forget
	ports := []struct {
		number int
		socket *socket
	}{
		{conn.IOPub, s.iopub},
		{conn.Shell, shell},
		{conn.Control, s.requestSocket("control", smallMessage, controlQueue)},
		{conn.Stdin, s.newSocket("stdin", zmq4.Router, nil)}, // no cell asks for input
		{conn.Heartbeat, s.newSocket("heartbeat", zmq4.Router, (*peer).send)},
	}

	// Connections outlive s.running, to carry the last messages.
	open, hangUp := context.WithCancel(context.Background())
	defer hangUp()
	for _, port := range ports {
		listener, err := conn.listen(port.number)
		if err != nil {
			return fmt.Errorf("%s: %w", port.socket.name, err)
		}
		defer listener.Close()
		go port.socket.accept(open, listener)
	}

	s.status(nil, "starting")
	var loops sync.WaitGroup
	loops.Go(s.serveShell)
	loops.Go(func() { s.serveControl(controlQueue, signals) })
	go s.watchParent(os.Getenv("JPY_PARENT_PID"))

	<-s.running.Done()
	s.await(&loops)
	flush, cancel := context.WithTimeout(open, shutdownTimeout)
	defer cancel()
	for _, port := range ports {
		port.socket.drain(flush, 0)
	}
	return nil
}

// await lets the requests in hand finish, but not a cell that ignores its interrupt.
func (s *server) await(loops *sync.WaitGroup) {
	done := make(chan struct{})
	go func() {
		loops.Wait()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(shutdownTimeout):
		s.log.Print("exiting with a cell still running")
	}
}

func (s *server) newSocket(name string, kind zmq4.SocketType, received func(*peer, [][]byte)) *socket {
	return &socket{name: name, kind: kind, limit: smallMessage, log: s.log, received: received}
}

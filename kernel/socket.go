package kernel

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/go-zeromq/zmq4"
)

// A socket is one port and the peers connected to it. It stands in for zmq4's
// own sockets, where one silent, slow or dead client holds up all the others.
type socket struct {
	name  string
	kind  zmq4.SocketType
	limit int // on the size of a message
	log   *log.Logger

	// These run on the peer's own goroutine. Any may be nil.
	joined   func()
	received func(*peer, [][]byte)
	left     func(*peer)

	unfinished atomic.Int64 // see guard
	mu         sync.Mutex
	peers      []*peer
}

// accept serves peers until the listener is closed. They last until ctx ends.
func (s *socket) accept(ctx context.Context, listener net.Listener) {
	for {
		conn, err := listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil { // out of file descriptors, until some handshake times out
			s.log.Printf("%s: %v", s.name, err)
			time.Sleep(time.Second)
			continue
		}
		go func() {
			p := newPeer(ctx, conn, guard{bufio.NewReader(conn), s.limit, &s.unfinished})
			defer p.close()
			if err := s.serve(p); !hungUp(err) {
				s.log.Printf("%s: closed a connection: %v", s.name, err)
			}
		}()
	}
}

func hungUp(err error) bool {
	return errors.Is(err, io.EOF) || errors.Is(err, net.ErrClosed) || errors.Is(err, syscall.ECONNRESET)
}

func (s *socket) serve(p *peer) (err error) {
	defer func() {
		// zmq4 panics on truncated metadata and on a socket type it does not know.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("malformed ZMTP: %v", cause)
		}
	}()
	if err := p.handshake(s.kind); err != nil {
		return err
	}
	s.add(p)
	defer s.remove(p)
	for {
		frames, err := p.receive()
		if err != nil {
			return err
		}
		if s.received != nil {
			s.received(p, frames)
		}
	}
}

func (s *socket) add(p *peer) {
	s.mu.Lock()
	s.peers = append(s.peers, p)
	s.mu.Unlock()
	if s.joined != nil {
		s.joined()
	}
}

func (s *socket) remove(p *peer) {
	s.mu.Lock()
	s.peers = slices.DeleteFunc(s.peers, func(q *peer) bool { return q == p })
	s.mu.Unlock()
	if s.left != nil {
		s.left(p)
	}
}

func (s *socket) connected() []*peer {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.peers)
}

// answer sends frames to the peer that asked, and to any that has taken its
// identity since: the same client, back after a reload.
func (s *socket) answer(asker *peer, asked time.Time, frames [][]byte) {
	asker.send(frames)
	if asker.identity == "" {
		return
	}
	since := asked
	if asker.closed.Err() != nil {
		since = asker.opened
	}
	for _, p := range s.connected() {
		if p.identity == asker.identity && p.opened.After(since) {
			p.send(frames)
		}
	}
}

// drain waits until no peer has more than level bytes unsent.
func (s *socket) drain(ctx context.Context, level int64) {
	for _, p := range s.connected() {
		if p.drain(ctx, level) {
			s.log.Printf("%s: dropped a client that stopped reading", s.name)
		}
	}
}

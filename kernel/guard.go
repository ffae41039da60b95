package kernel

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"sync/atomic"
)

const (
	greetingSize = 64   // the bytes of ZMTP that come before any frame
	flagMore     = 0x01 // another frame of this message follows
	flagLong     = 0x02 // the length takes eight bytes, not one

	maxFrames    = 256
	smallMessage = 64 << 10
	largeMessage = 32 << 20 // a cell of 4 MB fits however its JSON is escaped
)

// A guard reads ZMTP messages ahead of zmq4, which would allocate whatever
// length a frame claims. Here memory is taken only as bytes arrive.
type guard struct {
	in    *bufio.Reader
	limit int // on one message
	// unfinished counts the bytes of half-read large messages on all the
	// connections of a port, so that many senders cannot multiply the limit.
	unfinished *atomic.Int64
}

// next returns the raw bytes of one whole message.
func (g guard) next() ([]byte, error) {
	var raw bytes.Buffer
	var charged int64
	defer func() { g.unfinished.Add(-charged) }()

	for range maxFrames {
		more, size, err := g.frameHeader(&raw)
		if err != nil {
			return nil, err
		}
		if size > uint64(max(0, g.limit-raw.Len())) {
			return nil, fmt.Errorf("a message is over the limit of %d bytes", g.limit)
		}
		for left := int64(size); left > 0; left -= smallMessage {
			chunk := min(left, smallMessage)
			if raw.Len()+int(chunk) > smallMessage {
				charged += chunk
				if g.unfinished.Add(chunk) > 2*largeMessage {
					return nil, errors.New("too many large messages at once")
				}
			}
			if _, err := io.CopyN(&raw, g.in, chunk); err != nil {
				return nil, err
			}
		}
		if !more {
			return raw.Bytes(), nil
		}
	}
	return nil, fmt.Errorf("a message has more than %d frames", maxFrames)
}

// frameHeader copies a frame's flags and length to raw, and decodes them.
func (g guard) frameHeader(raw *bytes.Buffer) (more bool, size uint64, err error) {
	flags, err := g.in.ReadByte()
	if err != nil {
		return false, 0, err
	}
	var length [8]byte
	sent := length[7:]
	if flags&flagLong != 0 {
		sent = length[:]
	}
	if _, err := io.ReadFull(g.in, sent); err != nil {
		return false, 0, err
	}
	raw.WriteByte(flags)
	raw.Write(sent)
	return flags&flagMore != 0, binary.BigEndian.Uint64(length[:]), nil
}

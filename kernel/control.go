package kernel

import "os"

var controlHandlers = map[string]handler{
	"interrupt_request":   (*server).interrupt,
	"kernel_info_request": (*server).kernelInfo,
	"shutdown_request":    (*server).shutdown,
}

func (s *server) serveControl(queue <-chan *request, signals <-chan os.Signal) {
	for {
		select {
		case req := <-queue:
			s.handle(req, controlHandlers)
		case sig := <-signals:
			if sig == os.Interrupt {
				s.interruptCell()
			} else {
				s.stop()
			}
		case <-s.running.Done():
			return
		}
	}
}

func (s *server) interruptCell() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancelCell()
}

func (s *server) interrupt(*request) (fields, error) {
	s.interruptCell()
	return fields{}, nil
}

// shutdown serves a restart too: the front end starts the next process.
func (s *server) shutdown(req *request) (fields, error) {
	var args struct{ Restart bool }
	if err := req.parse(&args); err != nil {
		return nil, err
	}
	// Other clients of this kernel learn of it here.
	s.publish(req.header, "shutdown_reply", fields{"status": "ok", "restart": args.Restart})
	s.stop()
	return fields{"restart": args.Restart}, nil
}

func (s *server) kernelInfo(*request) (fields, error) {
	return fields{
		"protocol_version":       protocolVersion,
		"implementation":         s.info.Implementation,
		"implementation_version": s.info.Version,
		"banner":                 s.info.Banner,
		"debugger":               false,
		"help_links":             []fields{},
		"language_info": fields{
			"name":            s.info.Language,
			"version":         s.info.Version,
			"mimetype":        s.info.MIMEType,
			"file_extension":  s.info.FileExtension,
			"pygments_lexer":  s.info.Language,
			"codemirror_mode": s.info.Language,
		},
	}, nil
}

package web

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"time"
)

// Serve runs the whole site until the context ends, and then lets the requests under way finish.
func Serve(ctx context.Context, listener net.Listener, c Config) (err error) {
	if c.Metrics != nil {
		defer c.Metrics.Close()
	}
	s, err := newServer(ctx, c)
	if err != nil {
		return errors.Join(err, listener.Close())
	}
	defer func() { err = errors.Join(err, s.close()) }()
	setupPath, err := s.offerSetup(ctx)
	if err != nil {
		return errors.Join(err, listener.Close())
	}
	if c.Ready != nil {
		c.Ready(setupPath)
	}
	if c.Metrics != nil {
		metrics := s.httpServer(s.metricsSite())
		defer metrics.Close()
		go metrics.Serve(c.Metrics) //nolint:errcheck // it ends when it is closed
	}
	server := s.httpServer(s)
	stopped := make(chan error, 1)
	go func() { stopped <- server.Serve(listener) }()
	select {
	case err := <-stopped:
		return err
	case <-ctx.Done():
	}
	s.log.Info("shutting down")
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 15*time.Second)
	defer cancel()
	if err := server.Shutdown(grace); err != nil {
		return errors.Join(err, server.Close())
	}
	return nil
}

// httpServer bounds the wait for a request. From its header on, the pace moves the deadlines.
func (s *server) httpServer(site http.Handler) *http.Server {
	return &http.Server{
		Handler:        site,
		ErrorLog:       slog.NewLogLogger(s.log.Handler(), slog.LevelWarn),
		ReadTimeout:    10 * time.Second,
		WriteTimeout:   time.Minute,
		IdleTimeout:    2 * time.Minute,
		MaxHeaderBytes: 256 << 10, // an address holds a problem, and the referrer holds it again
	}
}

package web

import (
	"context"

	"pivotlab/internal/store"
)

type classroom struct{}

func newClassroom(*store.Store) classroom { return classroom{} }

func (s *server) offerSetup(context.Context) (string, error) { return "", nil }

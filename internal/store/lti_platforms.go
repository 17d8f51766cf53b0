package store

import (
	"context"
	"errors"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
)

const platformColumns = `p.id, p.name, p.issuer, p.client_id, p.deployments, p.origins, p.auth_url, p.token_url, p.keys_url, p.audience`

func platformFields(p *lti.Platform) []any {
	return []any{&p.ID, &p.Name, &p.Issuer, &p.ClientID, asJSON{&p.Deployments}, asJSON{&p.Origins}, &p.AuthURL, &p.TokenURL, &p.KeysURL, &p.Audience}
}

// Platforms returns the registered learning platforms. Nothing in a registration is secret.
func (s *Store) Platforms(ctx context.Context) ([]lti.Platform, error) {
	return readAll(ctx, s, platformFields, `SELECT `+platformColumns+` FROM lti_platforms p WHERE NOT p.removed ORDER BY p.name, p.id`)
}

// SavePlatform changes a registration or, if it has no ID, adds one. Adding
// the issuer and client ID of a removed platform brings back its people and courses.
func (s *Store) SavePlatform(ctx context.Context, by account.User, p lti.Platform) error {
	if err := MustAdminister(by); err != nil {
		return err
	}
	p, err := p.Checked()
	if err != nil {
		return err
	}
	if err := s.ensureSigningKey(ctx); err != nil {
		return err
	}
	values := []any{p.Name, p.Issuer, p.ClientID, asJSON{p.Deployments}, asJSON{p.Origins}, p.AuthURL, p.TokenURL, p.KeysURL, p.Audience}
	const set = `name = $1, issuer = $2, client_id = $3, deployments = $4, origins = $5, auth_url = $6, token_url = $7, keys_url = $8, audience = $9, removed = FALSE`
	return s.write(ctx, func(t tx) error {
		if p.ID == "" {
			return t.change(fault.New(fault.Conflict, "A platform with this issuer and client ID is registered already. Add the deployment ID to that one."),
				`INSERT INTO lti_platforms (name, issuer, client_id, deployments, origins, auth_url, token_url, keys_url, audience, id)
				VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10) ON CONFLICT (issuer, client_id) DO UPDATE SET `+set+` WHERE lti_platforms.removed`,
				append(values, account.NewSecret())...)
		}
		if err := t.change(fault.New(fault.Conflict, "Another registration has, or once had, this issuer and client ID."),
			`UPDATE lti_platforms SET `+set+` WHERE id = $10 AND NOT EXISTS (SELECT 1 FROM lti_platforms o WHERE o.issuer = $2 AND o.client_id = $3 AND o.id <> $10)`,
			append(values, p.ID)...); err != nil {
			return err
		}
		return t.hurryDeliveries(`x.platform_id = $1`, p.ID) // the change may be what they were waiting for
	})
}

// RemovePlatform stops a platform's launches and marks, and signs its people out. Courses and work stay.
func (s *Store) RemovePlatform(ctx context.Context, by account.User, platformID string) error {
	if err := MustAdminister(by); err != nil {
		return err
	}
	return s.write(ctx, func(t tx) error {
		return errors.Join(
			t.change(fault.ErrNotFound, `UPDATE lti_platforms SET removed = TRUE WHERE id = $1`, platformID),
			t.exec(`DELETE FROM sign_ins WHERE user_id IN (SELECT user_id FROM lti_users WHERE platform_id = $1)`, platformID))
	})
}

// SigningKey returns the key that all replicas sign with, or fault.ErrNotFound until a platform is registered.
func (s *Store) SigningKey(ctx context.Context) (lti.Key, error) {
	stored, err := readOne(ctx, s, single[[]byte], `SELECT private FROM lti_keys WHERE id = 1`)
	if err != nil {
		return lti.Key{}, err
	}
	return lti.ParseKey(stored)
}

// ReplaceSigningKey makes a new key in place of the old one, or returns fault.ErrNotFound if there is none.
func (s *Store) ReplaceSigningKey(ctx context.Context) error {
	key, err := lti.GenerateKey()
	if err != nil {
		return err
	}
	return s.write(ctx, func(t tx) error {
		return t.change(fault.ErrNotFound, `UPDATE lti_keys SET private = $1 WHERE id = 1`, key)
	})
}

func (s *Store) ensureSigningKey(ctx context.Context) error {
	if _, err := s.SigningKey(ctx); !errors.Is(err, fault.ErrNotFound) {
		return err
	}
	key, err := lti.GenerateKey()
	if err != nil {
		return err
	}
	return s.write(ctx, func(t tx) error {
		return t.exec(`INSERT INTO lti_keys (id, private) VALUES (1, $1) ON CONFLICT DO NOTHING`, key)
	})
}

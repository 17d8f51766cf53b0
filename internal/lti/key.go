package lti

import (
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
)

// Key signs what we send to platforms.
type Key struct{ private jose.JSONWebKey }

// GenerateKey returns a new private key, in the form that ParseKey reads.
func GenerateKey() ([]byte, error) {
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		return nil, err
	}
	return x509.MarshalPKCS1PrivateKey(private), nil
}

// ParseKey reads a stored key. Its id is its thumbprint, so every replica gives it the same one.
func ParseKey(stored []byte) (Key, error) {
	private, err := x509.ParsePKCS1PrivateKey(stored)
	if err != nil {
		return Key{}, err
	}
	key := jose.JSONWebKey{Key: private, Algorithm: string(jose.RS256), Use: "sig"}
	thumbprint, err := key.Thumbprint(crypto.SHA256)
	key.KeyID = base64.RawURLEncoding.EncodeToString(thumbprint)
	return Key{key}, err
}

// PublicSet is the key set that platforms check our signatures with.
func (k Key) PublicSet() jose.JSONWebKeySet {
	return jose.JSONWebKeySet{Keys: []jose.JSONWebKey{k.private.Public()}}
}

// sign dates the claims and signs them. They are dated a little early, because
// platforms refuse a message from their future, and clocks differ.
func (k Key) sign(claims map[string]any, now time.Time) (string, error) {
	signer, err := jose.NewSigner(jose.SigningKey{Algorithm: jose.RS256, Key: k.private}, new(jose.SignerOptions).WithType("JWT"))
	if err != nil {
		return "", err
	}
	claims["iat"], claims["exp"] = now.Add(-30*time.Second).Unix(), now.Add(5*time.Minute).Unix()
	return jwt.Signed(signer).Claims(claims).Serialize()
}

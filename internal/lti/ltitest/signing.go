package ltitest

import (
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"net/http"
	"strings"
	"sync"
	"time"
)

// Claims is the header or the payload of a token.
type Claims map[string]any

func (c Claims) text(name string) string {
	text, _ := c[name].(string)
	return text
}

// signingKeys are shared by all platforms, because making one is slow.
var signingKeys = [2]func() *rsa.PrivateKey{sync.OnceValue(newKey), sync.OnceValue(newKey)}

func newKey() *rsa.PrivateKey { return must(rsa.GenerateKey(rand.Reader, 2048)) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func encode(data []byte) string { return base64.RawURLEncoding.EncodeToString(data) }

// RotateKey withdraws the platform's key and publishes another.
func (p *Platform) RotateKey() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.key = 1 - p.key
}

func keyID(key int) string { return fmt.Sprint("key-", key) }

func (p *Platform) serveKeys(w http.ResponseWriter, _ *http.Request) error {
	return json.NewEncoder(w).Encode(Claims{"keys": []Claims{
		{"kty": "of a kind not yet invented", "kid": "other"},
		{"kty": "RSA", "alg": "RS256", "use": "sig", "kid": keyID(p.key), "e": "AQAB", "n": encode(signingKeys[p.key]().N.Bytes())},
	}})
}

func sign(key int, header, claims Claims) string {
	text := encode(must(json.Marshal(header))) + "." + encode(must(json.Marshal(claims)))
	digest := sha256.Sum256([]byte(text))
	return text + "." + encode(must(rsa.SignPKCS1v15(nil, signingKeys[key](), crypto.SHA256, digest[:])))
}

// verify checks the signature and the dates of one of the tool's tokens.
func (p *Platform) verify(token string) (Claims, error) {
	parts := strings.Split(token, ".")
	if len(parts) != 3 {
		return nil, errors.New("the token has not three parts")
	}
	var header, claims Claims
	if err := errors.Join(decode(parts[0], &header), decode(parts[1], &claims), expect(header.text, map[string]string{"alg": "RS256", "typ": "JWT"})); err != nil {
		return nil, err
	}
	key, err := p.toolKey(header.text("kid"))
	if err != nil {
		return nil, err
	}
	signature, err := base64.RawURLEncoding.DecodeString(parts[2])
	digest := sha256.Sum256([]byte(parts[0] + "." + parts[1]))
	if err := errors.Join(err, rsa.VerifyPKCS1v15(key, crypto.SHA256, digest[:], signature)); err != nil {
		return nil, err
	}
	issued, _ := claims["iat"].(float64)
	expiry, _ := claims["exp"].(float64)
	if now := float64(time.Now().Unix()); issued > now || issued < now-300 || expiry <= now || expiry > now+3600 {
		return nil, fmt.Errorf("iat %v and exp %v do not suit the time %v", issued, expiry, now)
	}
	return claims, nil
}

func decode(part string, into any) error {
	text, err := base64.RawURLEncoding.DecodeString(part)
	return errors.Join(err, json.Unmarshal(text, into))
}

func (p *Platform) toolKey(id string) (*rsa.PublicKey, error) {
	response, err := http.Get(p.tool.KeysURL)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	var set struct{ Keys []Claims }
	if err := json.NewDecoder(response.Body).Decode(&set); err != nil {
		return nil, err
	}
	for _, key := range set.Keys {
		if id == "" || key.text("kid") != id {
			continue
		}
		modulus, err := base64.RawURLEncoding.DecodeString(key.text("n"))
		if len(modulus) < 256 {
			return nil, errors.New("the tool's key has fewer than 2048 bits")
		}
		public := map[string]string{"kty": "RSA", "alg": "RS256", "use": "sig", "e": "AQAB", "d": "", "p": "", "q": ""}
		return &rsa.PublicKey{N: new(big.Int).SetBytes(modulus), E: 65537}, errors.Join(err, expect(key.text, public))
	}
	return nil, fmt.Errorf("the tool publishes no key %q", id)
}

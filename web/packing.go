package web

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"io"
	"net/url"
	"strings"
	"sync"
)

const (
	// longestText is the most that the editor takes, in bytes.
	longestText = 256 << 10
	// longestPlain is the longest text that an address holds readably; a longer one is packed.
	longestPlain = 600
	// longestPacked keeps an address within what browsers take.
	longestPacked = 30 << 10
)

// textPackers are kept, because each takes a megabyte.
var textPackers sync.Pool

// problemField returns the field of an address that holds a problem's text.
func problemField(text string) (name, value string) {
	if len(text) > longestText || len(url.QueryEscape(text)) <= longestPlain { // a text past the limit is only shown again
		return "problem", text
	}
	var packed bytes.Buffer
	packer, found := textPackers.Get().(*flate.Writer)
	if !found {
		packer, _ = flate.NewWriter(nil, flate.DefaultCompression) // the level is valid
	}
	defer textPackers.Put(packer)
	packer.Reset(&packed)
	_, _ = io.WriteString(packer, text) // a buffer does not fail
	_ = packer.Close()
	return "packed", base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

// problemText reads the text that problemField wrote.
func problemText(values url.Values) (string, error) {
	text := values.Get("problem")
	if !values.Has("problem") && values.Has("packed") {
		packed := base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(values.Get("packed")))
		unpacked, err := io.ReadAll(io.LimitReader(flate.NewReader(packed), longestText+1))
		if text = string(unpacked); err != nil {
			return text, badRequest("The problem in this link is damaged or cut short. What could be read of it is in the editor, but it may not be whole.")
		}
	}
	return strings.ToValidUTF8(strings.ReplaceAll(text, "\r\n", "\n"), "\uFFFD"), nil
}

package document

import (
	"strings"

	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/token"
)

// Comment is a comment of a YAML file, from its # on.
type Comment struct {
	Line int
	Text string
	// Trailing means that something stands before it on its line.
	Trailing bool
}

// Comments returns those of a document that Read accepts.
func Comments(text string) []Comment {
	text = plain(text)
	if _, isJSON := readJSON(text); isJSON {
		return nil
	}
	lines := strings.Split(text, "\n")
	var comments []Comment
	for _, t := range lexer.Tokenize(text) {
		if line := at(t).Line; t.Type == token.CommentType && line >= 1 && line <= len(lines) {
			comments = append(comments, Comment{line, "#" + t.Value, !strings.HasPrefix(strings.TrimSpace(lines[line-1]), "#")})
		}
	}
	return comments
}

package lesson

import (
	"fmt"
	"strconv"
	"strings"

	"pivotlab/solver/rational"
)

// Text is words with mathematics among them.
type Text []Span

// Span is a run of words, or else one formula.
type Span struct {
	Words  string
	Strong bool
	Math   Math
}

// Say fills in a sentence. In the pattern, #1 to #9 stand for the arguments,
// $…$ holds mathematics as for M, and *…* marks a term that is being introduced.
//
// An argument is a Text, a Math, a rational.Number, a float64 (shown to four
// digits), an int, or a string of plain words. Arguments are never read as
// patterns, so whatever a user typed must be passed as one.
func Say(pattern string, args ...any) Text {
	var room [8]Span // most sentences fit, and are then copied once
	text, strong := Text(room[:0]), false
	for pattern != "" {
		end := strings.IndexAny(pattern, "#$*")
		switch {
		case end != 0:
			if end < 0 {
				end = len(pattern)
			}
			text, pattern = append(text, Span{Words: pattern[:end], Strong: strong}), pattern[end:]
		case pattern[0] == '*':
			strong, pattern = !strong, pattern[1:]
		case pattern[0] == '#':
			text, pattern = append(text, TextOf(args[pattern[1]-'1'])...), pattern[2:]
		default:
			var formula string
			formula, pattern, _ = strings.Cut(pattern[1:], "$")
			text = append(text, Span{Math: M(formula, args...)})
		}
	}
	return append(Text(nil), text...)
}

// TextOf returns one of Say's arguments as text. Nil is no text.
func TextOf(value any) Text {
	switch v := value.(type) {
	case nil:
		return nil
	case Text:
		return v
	case string:
		return Text{{Words: v}}
	case int:
		return Text{{Words: strconv.Itoa(v)}}
	}
	return Text{{Math: mathOf(value)}}
}

func mathOf(value any) Math {
	switch v := value.(type) {
	case Math:
		return v
	case rational.Number:
		return Exact{v}
	case float64:
		return Rounded(v, 4)
	case int:
		return Exact{rational.Int(int64(v))}
	case string:
		return Word(v)
	}
	panic(fmt.Sprintf("lesson: a %T cannot stand in a formula", value))
}

// Sentences joins sentences into a paragraph, skipping empty ones.
func Sentences(sentences ...Text) Text {
	var text Text
	for _, sentence := range sentences {
		if len(text) > 0 && len(sentence) > 0 {
			text = append(text, Span{Words: " "})
		}
		text = append(text, sentence...)
	}
	return text
}

// List writes "a", "a and b" or "a, b and c". The items are as for Say's arguments.
func List[T any](items []T) Text {
	var text Text
	for k, item := range items {
		switch {
		case k == 0:
		case k == len(items)-1:
			text = append(text, Span{Words: " and "})
		default:
			text = append(text, Span{Words: ", "})
		}
		text = append(text, TextOf(item)...)
	}
	return text
}

// ByCount returns the first pattern for a count of one and the second otherwise.
func ByCount(count int, one, several string) string {
	if count == 1 {
		return one
	}
	return several
}

// Paragraph returns sentences as a block in the plain tone.
func Paragraph(sentences ...Text) Words { return Words{Text: Sentences(sentences...)} }

// Toned returns sentences as a block in the given tone.
func Toned(tone Tone, sentences ...Text) Words { return Words{Sentences(sentences...), tone} }

// Display returns formulas as a block, one to a line.
func Display(formulas ...Math) Formula {
	var block Formula
	for _, formula := range formulas {
		block.Lines = append(block.Lines, Line{Cells: []Math{formula}})
	}
	return block
}

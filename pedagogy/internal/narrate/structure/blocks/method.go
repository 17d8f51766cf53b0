// Package blocks narrates Dantzig–Wolfe decomposition, as a head office that
// sets prices and divisions that answer with plans.
package blocks

import (
	"context"
	"errors"
	"slices"
	"strings"

	"pivotlab/internal/methods/decompose"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// Method is the catalogue's entry.
func Method() lesson.Method {
	return lesson.Method{
		Name: "dantzig-wolfe", Title: "Dantzig–Wolfe decomposition", Family: tell.Family,
		Summary: "Splits the problem into blocks that answer a master’s prices with plans of their own.",
		Parameters: []lesson.Parameter{
			{Name: "shared", Label: "Shared rows", Help: "The rows that tie the blocks together, such as c1, c2. If empty, they are found for you."},
			{Name: "blocks", Label: "Blocks", Help: "The variables of each block, such as x1 x2 | x3 x4. If empty, they follow from the shared rows."},
		},
		Teach: teach,
	}
}

// origin is how a lesson came by its blocks.
type origin int

const (
	found origin = iota
	named
	namedRows
	lacking // none could be found, so all variables are one block
)

func teach(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	p := in.Problem
	refuse := func(reason string, args ...any) error {
		return &lesson.Refusal{Reason: lesson.Say(reason, args...), Offers: lesson.Links{tell.General(p)}}
	}
	switch {
	case len(p.Rows) == 0 || len(p.Variables) == 0:
		return nil, refuse("Decomposition puts prices on rows that blocks of variables share, and this problem has no such row.")
	case slices.ContainsFunc(p.Rows, func(r lp.Row) bool { return r.Bounds.IsEmpty() }) || slices.ContainsFunc(p.Variables, func(v lp.Variable) bool { return v.Bounds.IsEmpty() }):
		return nil, refuse("A lower limit of this problem is above its upper limit, so there is no plan to start from.")
	}
	split, how, err := splitOf(p, o)
	if err != nil {
		return nil, err
	}
	trace, err := decompose.Solve(ctx, split)
	if errors.Is(err, decompose.ErrTooLong) {
		return nil, refuse("These blocks need more than #1 rounds, which is too long for a lesson. Other blocks may need fewer.", decompose.MaxRounds)
	}
	if err != nil {
		return nil, err
	}
	return newStory(split, trace).lesson(how), nil
}

func splitOf(p lp.Problem, o lesson.Options) (decompose.Split, origin, error) {
	shared, err := lookUp("shared", o.List("shared"), seq.Map(p.Rows, func(r lp.Row) string { return r.Name }), "The shared rows name #1, but the problem’s rows are #2.")
	if err != nil {
		return decompose.Split{}, named, err
	}
	var groups [][]int
	for part := range strings.FieldsFuncSeq(o["blocks"], func(r rune) bool { return r == '|' || r == ';' }) {
		group, err := lookUp("blocks", lesson.Options{"": part}.List(""), p.VariableNames(), "The blocks name #1, but the problem’s variables are #2.")
		if err != nil {
			return decompose.Split{}, named, err
		}
		if k := slices.IndexFunc(group, func(j int) bool { return slices.Contains(slices.Concat(groups...), j) }); k >= 0 {
			return decompose.Split{}, named, lesson.BadOption("blocks", lesson.Say("#1 is in two blocks, and a variable can be in only one.", lesson.Name(p.Variables[group[k]].Name)))
		}
		if len(group) > 0 {
			groups = append(groups, group)
		}
	}
	switch {
	case len(groups) > 0:
		return decompose.SplitByVariables(p, groups, shared), named, nil
	case len(shared) > 0:
		return decompose.SplitByRows(p, shared), namedRows, nil
	}
	if split, ok := decompose.Find(p); ok {
		return split, found, nil
	}
	return decompose.OneBlock(p, []int{0}), lacking, nil
}

// lookUp finds each wanted name, however its subscript is typed, and returns the places in order.
func lookUp(option string, wanted, names []string, complaint string) (places []int, err error) {
	plain := strings.NewReplacer("_", "", "{", "", "}", "", " ", "", "₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")
	for _, name := range wanted {
		k := slices.Index(names, name)
		if k < 0 {
			k = slices.IndexFunc(names, func(other string) bool { return plain.Replace(other) == plain.Replace(name) })
		}
		if k < 0 {
			return nil, lesson.BadOption(option, lesson.Say(complaint, "“"+name+"”", tell.Few(seq.Map(names, func(n string) lesson.Name { return lesson.Name(n) }))))
		}
		places = append(places, k)
	}
	slices.Sort(places)
	return slices.Compact(places), nil
}

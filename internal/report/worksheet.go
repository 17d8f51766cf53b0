package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"pivotlab/internal/tex"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/export"
	"pivotlab/pedagogy/grade"
	"pivotlab/pedagogy/lesson"
	"pivotlab/plots"
	"pivotlab/templates"
)

// Sheet is a student's worksheet, with its key if that is to be shown.
type Sheet struct {
	grade.Worksheet
	Key *grade.Key
}

// WorksheetFormats lists the formats that Worksheets writes.
func WorksheetFormats() []string { return []string{"html", "latex", "text", "yaml"} }

// Worksheets writes sheets as one document. In YAML, a sheet is a submission to fill in, and a key one that earns full marks.
func Worksheets(ctx context.Context, w io.Writer, sheets []Sheet, kind string) error {
	var pages []view.Sheet
	for _, sheet := range sheets {
		pages = append(pages, sheet.page())
	}
	var out strings.Builder
	switch kind {
	case "html":
		return templates.Worksheets(pages[0].Title, pages).Render(ctx, w)
	case "latex":
		out.WriteString(export.LaTeXPreamble + "\\begin{document}\n")
		for _, page := range pages {
			sheetAsLaTeX(&out, page)
		}
		out.WriteString("\n\\end{document}\n")
	case "text":
		for _, page := range pages {
			sheetAsText(&out, page)
		}
	case "yaml":
		for k, sheet := range sheets {
			if k > 0 {
				out.WriteString("---\n")
			}
			sheet.asYAML(&out)
		}
	default:
		return fmt.Errorf("unknown format %q", kind)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (s Sheet) page() view.Sheet {
	page := view.Sheet{Title: cmp.Or(s.Title, "Exercise"), Byline: "Name:", Opening: s.Opening}
	if s.Student != "" {
		page.Byline = "For " + s.Student
	} else if s.Key != nil {
		page.Byline = "For every student"
	}
	if s.Key != nil {
		page.Title = "Key: " + page.Title
	}
	for k, prompt := range s.Questions {
		q := view.SheetQuestion{Points: points(prompt.Points.Float()) + " points", Asked: prompt.Blocks}
		if prompt.Points.IsOne() {
			q.Points = "1 point"
		}
		if s.Key != nil {
			q.Working = s.Key.Working[k]
		}
		page.Questions = append(page.Questions, q)
	}
	return page
}

func sheetAsLaTeX(out *strings.Builder, page view.Sheet) {
	options := export.Options{TikZ: plots.TikZ}
	fmt.Fprintf(out, "\n\\clearpage\\setcounter{page}{1}\n\\section*{%s}\n%s\n%s", tex.Text(page.Title), tex.Text(page.Byline), export.LaTeXBlocks(page.Opening, options))
	for k, q := range page.Questions {
		fmt.Fprintf(out, "\n\\subsection*{Question %d \\normalfont\\normalsize (%s)}\n%s", k+1, q.Points, export.LaTeXBlocks(q.Asked, options))
		if q.Working == nil {
			out.WriteString("\n\\vspace{3cm}\n")
		} else {
			out.WriteString("\n\\subsubsection*{Answer}\n" + export.LaTeXBlocks(q.Working, options))
		}
	}
}

func asText(blocks []lesson.Block) string { return export.TextBlocks(blocks, export.Options{}) }

func sheetAsText(out *strings.Builder, page view.Sheet) {
	fmt.Fprintf(out, "%s\n%s\n%s", page.Title, Printable(page.Byline), asText(page.Opening))
	for k, q := range page.Questions {
		fmt.Fprintf(out, "\nQuestion %d (%s)\n%s", k+1, q.Points, asText(q.Asked))
		if q.Working != nil {
			out.WriteString("\nAnswer\n" + asText(q.Working))
		}
	}
	out.WriteString("\n")
}

func (s Sheet) asYAML(out *strings.Builder) {
	if s.Key != nil {
		out.WriteString(s.Key.Submission)
		return
	}
	comment := func(indent, text string) {
		for line := range strings.SplitSeq(strings.Trim(text, "\n"), "\n") {
			out.WriteString(strings.TrimRight(indent+"# "+Printable(line), " ") + "\n")
		}
	}
	comment("", s.page().Title+"\n"+asText(s.Opening))
	fmt.Fprintf(out, "\nversion: 1\nstudent: %s\nanswers:\n", strconv.Quote(s.Student))
	for k, q := range s.Questions {
		if k > 0 {
			out.WriteString("\n")
		}
		comment("  ", asText(q.Blocks)+"\nAnswer in the form "+q.Form)
		fmt.Fprintf(out, "  %s:\n", q.ID)
	}
}

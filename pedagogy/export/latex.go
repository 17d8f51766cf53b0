package export

import (
	"fmt"
	"strings"

	"pivotlab/internal/tex"
	"pivotlab/pedagogy/lesson"
)

// LaTeXPreamble begins a document that holds LaTeXBlocks. \begin{document} is to follow it.
const LaTeXPreamble = `\documentclass[11pt]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath}
\usepackage{graphicx}
\usepackage[table]{xcolor}
\usepackage{tikz}
\definecolor{entering}{HTML}{0B62B4}
\definecolor{leaving}{HTML}{B3500A}
\definecolor{pivot}{HTML}{7A3FB0}
\definecolor{wrong}{HTML}{B3261E}
\definecolor{good}{HTML}{1B6E3C}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\setlength{\emergencystretch}{3em}
\renewcommand{\arraystretch}{1.35}
% Centres its argument, and shrinks it if it is larger than the page.
\newsavebox{\fitbox}
\newcommand{\fitted}[1]{\par\sbox{\fitbox}{#1}%
  \ifdim\wd\fitbox>\linewidth\sbox{\fitbox}{\resizebox{\linewidth}{!}{\usebox{\fitbox}}}\fi
  \ifdim\dimexpr\ht\fitbox+\dp\fitbox\relax>0.85\textheight\sbox{\fitbox}{\resizebox*{!}{0.85\textheight}{\usebox{\fitbox}}}\fi
  {\centering\usebox{\fitbox}\par}}
`

// LaTeX writes a lesson as a document for pdflatex. Steps that only lead up to another have no picture.
func LaTeX(l *lesson.Lesson, o Options) string {
	var out strings.Builder
	out.WriteString(LaTeXPreamble + "\\begin{document}\n\\section*{" + tex.Text(l.Title) + "}\n")
	for k, step := range l.Steps {
		own := o
		if step.Minor {
			own.TikZ = nil
		}
		fmt.Fprintf(&out, "\n\\subsection*{%d. %s}\n%s", k+1, latexText(step.Title, o), LaTeXBlocks(step.Blocks(), own))
	}
	return out.String() + "\n\\end{document}\n"
}

func latexMath(o Options) texMath {
	return texMath{decimals: o.Decimals, coloured: true, words: func(words string) string { return `\text{` + tex.Text(words) + "}" }}
}

// latexText writes words with their mathematics.
func latexText(text lesson.Text, o Options) string {
	var out strings.Builder
	for _, span := range text {
		switch {
		case span.Math != nil:
			out.WriteString(`\(` + latexMath(o).write(span.Math) + `\)`)
		case span.Strong:
			out.WriteString(`\emph{` + tex.Text(span.Words) + "}")
		default:
			out.WriteString(tex.Text(span.Words))
		}
	}
	return out.String()
}

// LaTeXBlocks writes blocks for a document that begins with LaTeXPreamble.
func LaTeXBlocks(blocks []lesson.Block, o Options) string {
	var out strings.Builder
	for _, block := range blocks {
		if !isForPrint(block) {
			continue
		}
		switch b := block.(type) {
		case lesson.Words:
			out.WriteString("\n" + latexText(b.Text, o) + "\n")
		case lesson.Formula:
			out.WriteString("\n\\fitted{$" + latexMath(o).formula(b) + "$}\n")
		case lesson.Table:
			out.WriteString("\n\\fitted{" + latexTable(b, o) + "}\n")
		case lesson.Picture:
			if o.TikZ != nil {
				out.WriteString("\n\\fitted{\\scalebox{0.7}{" + o.TikZ(b.Scene) + "}}\n\n{\\small " + latexText(b.Caption, o) + "}\n")
			}
		}
	}
	return out.String()
}

func latexTable(table lesson.Table, o Options) string {
	rows, width := trimmed(table)
	spec, ruled := "", 0
	for k, cell := range rows[0].Cells {
		if cell.RuleLeft {
			spec += "|"
		}
		if !cell.Margin {
			ruled = k + 1
		}
		switch last := rows[len(rows)-1].Cells[k]; {
		case cell.Prose || last.Prose:
			spec += "l"
		case table.Equations:
			spec += `r@{\,}`
		default:
			spec += "c"
		}
	}
	var out strings.Builder
	out.WriteString(`\begin{tabular}{` + spec + strings.Repeat("c", 1-min(1, width)) + "}\n")
	for i, row := range rows {
		if ruled > 0 && (row.RuleAbove || i > 0 && i == len(table.Head)) {
			fmt.Fprintf(&out, "\\cline{1-%d}\n", ruled)
		}
		cells := make([]string, width)
		for k, cell := range row.Cells {
			cells[k] = latexText(cell.Text, o)
			if cell.Role == lesson.Pivot {
				cells[k] = `\fbox{` + cells[k] + "}"
			}
			if cell.Role != lesson.NoRole && !cell.Margin {
				cells[k] = `\cellcolor{` + string(cell.Role) + "!12}" + cells[k]
			}
		}
		out.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	return out.String() + `\end{tabular}`
}

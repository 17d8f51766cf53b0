package natural

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/internal/methods/network"
	"pivotlab/internal/methods/network/transport"
	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/lp"
)

// summary writes what was read on one line.
func summary(text string) string {
	if _, ok := Detect(text); !ok {
		return "not detected"
	}
	p, structure, err := Read(text, &source.Log{})
	if note, ok := errors.AsType[*source.Note](err); ok {
		line, column := source.Place(text, note.At)
		return fmt.Sprintf("%d:%d: %s", line, column, note.Message)
	}
	parts := []string{map[lp.Sense]string{lp.Minimize: "min", lp.Maximize: "max"}[p.Sense]}
	switch s := structure.(type) {
	case transport.Table:
		for _, l := range append(s.Sources, s.Destinations...) {
			parts = append(parts, fmt.Sprint(l.Name, "=", l.Amount))
		}
		parts = append(parts, fmt.Sprint(p.Costs()))
	case network.Graph:
		for _, node := range s.Nodes {
			parts = append(parts, fmt.Sprint(node.Name, "=", node.Supply))
		}
		for _, a := range s.Arcs {
			parts = append(parts, fmt.Sprintf("%d>%d:%v[%v,%v]", a.From, a.To, a.Cost, a.Lower, a.Upper.Value))
		}
	case cutting.Order:
		parts = append(parts, fmt.Sprint(s))
	}
	return strings.Join(parts, " ")
}

var spellings = map[string][]string{
	"min Oslo=30 New York=1200 A=15 B=25 [4 13/2 5]": {
		"          A  B    Supply\nOslo      4  6.5  30\nNew York  5  -    1200\nDemand    15 25\n",
		"transportation\nfrom/to A B supply\nOslo 4 13/2 30 # by sea\nNew York 5 M 1,200\ndemand 15 25 40",
		",A,B,Supply\nOslo,$4,$6.50,30\n\"New York\",5,,\"1,200\"\nDemand,15,25,\n,,,\n",
		"sep=;\nShipping costs;;;\n;;;\n;A;B;Capacity\nOslo;4;6,5;30\nNew York;5;x;1 200\nRequired;15;25;\n",
		"\t\tA\tB\tSupply\n\tOslo\t4\t6.5\t30\n\tNew York\t5\t–\t1200\n\tDemand\t15\t25\n",
		"| | A | B | Supply |\n|---|---|---|---|\n| Oslo | 4 | 6.5 | 30 |\n| New York | 5 | - | 1200 |\n| Demand | 15 | 25 | |\n",
		",,A,B,Supply\nOslo,,４,6.5,30\nNew York,,5,-,1200\nDemand,,15,25\n",
		"A, B, Supply\nOslo, 4, 6.5, 30\nNew York, 5, -, 1200\nDemand, 15, 25\n",
	},
	"max Plant 1=3 Plant 2=4 Shop 1=2 Shop 2=5 [1 2 3 -4]": {
		"maximize\nShop 1 Shop 2 Supply\nPlant 1 1 2 3\nPlant 2 3 −4 4\nDemand 2 5",
		"Maximise profit\n         Shop 1  Shop 2  Supply\nPlant 1  1       2       3\nPlant 2  3       -4      4\nDemand   2       5",
	},
	"min P1=1 P2=1 T1=1 T2=1 [1 2 3 4]": {"assignment\n1 2\n3 4", "Assignment problem\n,T1,T2\nP1,1,2\nP2,3,4", "assignment\nT1 T2\nP1 1 2\nP2 3 4"},
	"min A=5 New York=0 C=-5 0>1:2[0,4] 1>2:-1[1,0]": {
		"from  to        cost  capacity  minimum\nA     New York  2     4\nNew York  C  -1  -  1\n\nnode supply\nA 5\nC -5\n",
		"network\nnode,supply,demand\nA,5,\nNew York,,\nC,,5\nfrom,to,lower,upper,unit cost\nA,New York,,4,2\nNew York,C,1,inf,-1\n",
		"from to cost cap min\nA -> \"New York\" 2 4 0\n\"new york\" → C -1 ∞ 1\nnode supply\nA +5\nC −5",
	},
	"min {100 [{45 97} {29/2 3}]}": {
		"roll 100\nwidth quantity\n45 97\n14.5 3", "Roll width = 100\n45 90\n14,5 3\n45 7", "cutting stock\nquantity,width\n97,45\n3,14.5\nroll,100\n", "roll: 100\n45;97\n14,5;3",
	},
	"not detected": {
		"", "Transportation problem\nmin 2x + 3y\nsupply: x + y <= 4\ndemand: x >= 1", "max 3 supply + 2 demand", ",a,b,,capacity\nmax,3,5,,\ndemand,1,,<=,4",
	},
}

func TestSpellings(t *testing.T) {
	for want, texts := range spellings {
		for _, text := range texts {
			if got := summary(text); got != want {
				t.Errorf("%q\n got %s\nwant %s", text, got, want)
			}
		}
	}
}

func TestErrorsNameTheCellOrTheArc(t *testing.T) {
	for text, want := range map[string]string{
		"A B Supply\nP 1 2o 3\nDemand 1 2":              "2:5: The cost from P to B must be a number, and “2o” is not one.",
		"A B Supply\nP 1 2 3\nQ 1 3\nDemand 1 2":        "3:6: The line of “Q” has 2 entries, but needs 3: a cost for each of A and B, and then its supply.",
		"A B Supply\nP 1 2 -3\nDemand 1 2":              "2:7: The supply of P cannot be negative",
		"A B Supply\nP 1 2 3\nDemand 1":                 "3:9: The demand of B is missing.",
		"A B Supply\nP 1 2 3\nDemand 1 2 7":             "3:12: “7” is left over",
		"A B Supply\nP 1 2 3":                           "2:8: The demands are missing.",
		",A,A,Supply\nP,1,2,3\nDemand,1,2":              "1:4: There is already a destination called “A”.",
		",A,B,Supply\nP,1,2,\nDemand,1,2":               "2:7: The supply of P is missing.",
		"from to cost\nA B":                             "2:4: The cost of the arc from A to B is missing.",
		"from to cost\nA A 1":                           "2:3: An arc must join two different nodes",
		"from to cost capacity minimum\nA B 1 2 3":      "2:9: The minimum of the arc from A to B is 3, which is more than its capacity of 2.",
		"from to cost\nA B 1\nnode supply\nA 1\nBB -1":  "5:1: No arc starts or ends at the node “BB”.",
		"from to cost\nA B 1\nnode supply demand\nB  1": "4:4: This could be the supply or the demand of B.",
		"from to capacity\nA B 1":                       "1:1: This heading needs a column of its own called “cost”.",
		"network\nA B 1":                                "2:1: An arc list needs the heading",
		"roll 10\n11 1":                                 "2:1: A piece of width 11 does not fit on a roll of width 10.",
		"roll 10\n3 1.5":                                "2:3: The number of pieces of width 3 must be whole",
		"width quantity\n3 1":                           "1:1: The width of a roll is missing.",
		"roll 10\n3 1\n3.00001 1":                       "1:6: The widths are too fine",
	} {
		if got := summary(text); !strings.HasPrefix(got, want) {
			t.Errorf("%q\n got %s\nwant %s", text, got, want)
		}
	}
}

// FuzzRead wants a structure or a placed refusal, and never a panic.
func FuzzRead(f *testing.F) {
	for _, texts := range spellings {
		for _, text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, ok := Detect(text); !ok {
			return
		}
		_, structure, err := Read(text, &source.Log{})
		if _, placed := errors.AsType[*source.Note](err); !placed && (err != nil || structure == nil) {
			t.Errorf("got %v and %v", structure, err)
		}
	})
}

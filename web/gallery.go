package web

import (
	"net/http"
	"slices"

	"pivotlab/internal/view"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/examples"
	"pivotlab/templates"
)

func cardsOf(list []examples.Example) []view.Card {
	cards := make([]view.Card, len(list))
	for k, e := range list {
		method, _ := catalogue.Find(e.Method)
		cards[k] = view.Card{Title: e.Title, Shows: e.Shows, Method: method.Title, Href: newPlace(e.Problem, e.Method, e.Options).address()}
	}
	return cards
}

func showGallery(w http.ResponseWriter, r *http.Request) error {
	var shelves []view.Shelf
	for _, family := range catalogue.Families() {
		own := slices.DeleteFunc(examples.All(), func(e examples.Example) bool {
			method, _ := catalogue.Find(e.Method)
			return method.Family != family.Name
		})
		if len(own) > 0 {
			shelves = append(shelves, view.Shelf{Name: family.Name, Cards: cardsOf(own)})
		}
	}
	return render(w, r, http.StatusOK, templates.Gallery(shelves))
}

package web

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"pivotlab/internal/course"
	"pivotlab/internal/learn"
	"pivotlab/internal/sheet"
	"pivotlab/internal/sheet/forms"
)

func TestLearnLeadsThroughEveryChapterAndEveryLinkWorks(t *testing.T) {
	next, link := regexp.MustCompile(`rel="next" href="([^"]+)"`), regexp.MustCompile(`href="(/[^"#]*)`)
	visited := map[string]bool{}
	path := learnEntry(0).Href
	for k, c := range learn.Chapters() {
		reply := get(path)
		holds(t, reply, http.StatusOK, c.Title, "To remember", "Your turn")
		holds(t, get(learnPath), http.StatusOK, c.Title)
		for _, match := range link.FindAllStringSubmatch(reply.Body.String(), -1) {
			if address := html.UnescapeString(match[1]); !visited[address] && strings.Contains(address, "?") {
				visited[address] = true
				holds(t, get(address), http.StatusOK)
			}
		}
		if onward := next.FindStringSubmatch(reply.Body.String()); onward != nil {
			path = onward[1]
		} else if k < len(learn.Chapters())-1 {
			t.Fatalf("%s leads nowhere", path)
		}
	}
	holds(t, get(learnPath+"/astrology"), http.StatusNotFound, "no such chapter")
}

func TestLearnExhibitsTakeOnlyTheirOwnSettings(t *testing.T) {
	holds(t, get("/learn/sensitivity?show=milk&rhs.milk=16"), http.StatusOK, "z = 410")
	holds(t, get("/learn/sensitivity?show=milk&rhs.milk=%3Cb%3E"), http.StatusOK, "“<b>”", "The maximum is z = 370")
	holds(t, get("/learn/pivot?show=second&step=99"), http.StatusOK, "4 of 4")
	if get("/learn/sensitivity?show=milk&rhs.vat=1&problem=max+x").Body.String() != get("/learn/sensitivity").Body.String() {
		t.Error("a setting that the exhibit does not offer has changed the chapter")
	}
	for from, want := range map[string]string{"pivot.first": "/learn/pivot#first", "pivot": "/learn/pivot", "": "", "//elsewhere.example": ""} {
		if got := learnReturn(from); got != want {
			t.Errorf("from=%s leads back to %q", from, got)
		}
	}
}

func TestTheWayBackToAChapterOutlastsTheWork(t *testing.T) {
	follow := func(page, pattern string) string {
		t.Helper()
		match := regexp.MustCompile(pattern).FindStringSubmatch(page)
		if match == nil {
			t.Fatalf("no link matches %s", pattern)
		}
		return html.UnescapeString(match[1])
	}
	const back = `class="button chapter" href="([^"]+)"`
	chapter := get("/learn/pivot").Body.String()

	page := get(follow(chapter, `class="open" href="([^"]+)"`)).Body.String()
	page = get(follow(page, `id="next"[^>]* href="([^"]+)"`)).Body.String()
	if got := follow(page, back); got != "/learn/pivot#entering" {
		t.Errorf("the next step leads back to %s", got)
	}
	if link := follow(page, `readonly value="([^"]+)"`); strings.Contains(link, "from=") {
		t.Errorf("the link to share is %s", link)
	}

	moved := get(follow(chapter, `href="(/practice\?[^"]+)"`) + "&do=auto").Header().Get("Location")
	if got := follow(get(moved).Body.String(), back); got != "/learn/pivot#your-turn" {
		t.Errorf("after a move, practice leads back to %s", got)
	}
}

func TestLearnExercisesAreReallyChecked(t *testing.T) {
	for _, c := range learn.Chapters() {
		if c.Practice.Exercise == "" {
			continue
		}
		grader, err := new(course.Graders).For(t.Context(), c.Practice.Exercise)
		if err != nil {
			t.Fatal(err)
		}
		paper, err := sheet.Open(t.Context(), grader, learner)
		if err != nil {
			t.Fatal(err)
		}
		right, wrong, path := url.Values{}, url.Values{}, learnPath+"/"+c.Slug
		for name, text := range paper.Key() {
			right.Set(forms.Prefix+name, text)
			wrong.Set(forms.Prefix+name, "97")
		}
		holds(t, postForm(path, right), http.StatusOK, "Everything is right.")
		holds(t, postForm(path, wrong), http.StatusOK, "Not right yet.", "Worked solution")
		holds(t, postForm(path, nil), http.StatusOK, "Nothing is filled in yet.")
	}
	holds(t, postForm("/learn/modelling", url.Values{"answer.model": {strings.Repeat("x", largestLearnAnswers)}}), http.StatusRequestEntityTooLarge, "64 kB")
}

func TestBrowserLearnByKeyboard(t *testing.T) {
	b := openTab(t, "/learn/corners")
	evaluate[bool](b, "window.stayed = true")
	b.tabTo("#region-next")
	b.press(kb.Enter)
	b.expect("#region .title", "milk")
	b.expect("#announcer", "2 of 5")
	for _, step := range []string{"3 of 5", "4 of 5", "5 of 5"} {
		b.press(kb.ArrowRight)
		b.expect("#region .count", step)
	}
	b.focusIsShown()
	b.tabTo("#level input[type=range]")
	b.press(kb.End)
	b.expect("#level .work", "has passed the region")
	b.until(`window.stayed && location.search.includes("level=")`)
	b.do(chromedp.Reload())
	b.expect("#level .work", "has passed the region")

	b.visit("/learn/sensitivity#your-turn")
	b.tabTo("#question-price input")
	b.press("2" + kb.Enter + "7" + kb.Enter + "14" + kb.Enter + "28")
	b.tabTo("#check")
	b.press(kb.Enter)
	b.expect("#verdict:focus", "2 of 3 right")
	b.accessible()
	b.tabTo("#question-price input")
	b.press("1")
	b.tabTo("#check")
	b.press(kb.Enter)
	b.expect("#verdict", "Everything is right.")
}

func TestBrowserLearnWithoutJavaScript(t *testing.T) {
	b := openTab(t, learnPath)
	b.withoutScripts()
	b.visit("/learn/corners")
	b.click("#region-next")
	b.expect("#region:target .count", "2 of 5")
	b.tabTo("#level input[type=range]")
	b.press(kb.End)
	b.click("#level form button")
	b.expect("#level:target .work", "has passed the region")
	b.click("a[rel=next]")
	b.expect("h1", "Slack variables")
	b.click("#tableaux-offer-2")
	b.expect("#tableaux .work", "(5, 4)")
	b.click("#check")
	b.expect("#verdict", "Nothing is filled in yet.")
}

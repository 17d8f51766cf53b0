package course

import (
	"regexp"
	"strings"
	"time"
)

// placeZone finds the zone that "europe/london", "New York" or "utc" means. It returns nothing
// for an abbreviation: the zone EST, for one, has no summer time, and would be an hour out in May.
func placeZone(typed string) string {
	name := strings.Join(strings.Fields(typed), "_")
	if strings.EqualFold(name, "UTC") {
		return "UTC"
	}
	capitalised := regexp.MustCompile(`[a-z]+`).ReplaceAllStringFunc(strings.ToLower(name), func(word string) string {
		return strings.ToUpper(word[:1]) + word[1:]
	})
	// What is typed in small letters is capitalised first, as some file systems would find it under a name that others do not.
	spellings := []string{name, capitalised}
	if name == strings.ToLower(name) {
		spellings = spellings[1:]
	}
	for _, spelling := range spellings {
		for _, region := range []string{"", "Europe/", "America/", "Asia/", "Africa/", "Australia/", "Pacific/", "Atlantic/", "Indian/"} {
			if zone := region + spelling; strings.Contains(zone, "/") {
				if _, err := time.LoadLocation(zone); err == nil {
					return zone
				}
			}
		}
	}
	return ""
}

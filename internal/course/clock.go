package course

import (
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // Windows and small containers have no zone files

	"pivotlab/internal/fault"
)

// zones maps names to *time.Location. It holds only names that exist.
var zones sync.Map

// CleanZone checks the IANA name of a time zone.
func CleanZone(typed string) (string, error) {
	name := placeZone(typed)
	if name == "" {
		return "", fault.New(fault.Invalid, "No time zone is named after “%.60s”. Name a large city that keeps your time, such as London or New York.", typed)
	}
	return name, nil
}

// Location is the course's time zone.
func (c Course) Location() *time.Location {
	if known, ok := zones.Load(c.Zone); ok {
		return known.(*time.Location)
	}
	location, err := time.LoadLocation(c.Zone)
	if err != nil {
		return time.UTC // When names the zone, so what it shows is still true
	}
	zones.Store(c.Zone, location)
	return location
}

// When writes a time for people, with its zone.
func (c Course) When(t time.Time) string {
	local := t.In(c.Location())
	zone := local.Format("MST")
	if strings.ContainsAny(zone[:1], "+-") {
		zone = "UTC" + local.Format("-07:00")
	}
	return local.Format("Mon 2 Jan 2006, 15:04 ") + zone
}

const fieldLayout = "2006-01-02T15:04"

// Field writes a time as a datetime-local input holds it. The zero time is empty.
func (c Course) Field(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.In(c.Location()).Format(fieldLayout)
}

// ReadTime is the inverse of Field. Of a time that occurs twice, as the clocks
// go back, it takes the later. what starts a sentence: "The due time".
func (c Course) ReadTime(what, typed string) (time.Time, error) {
	text := strings.Replace(strings.TrimSpace(typed), " ", "T", 1)
	if text == "" {
		return time.Time{}, nil
	}
	wall, err := time.Parse(fieldLayout, text)
	if err != nil || wall.Year() < 2000 || wall.Year() > 2200 {
		return time.Time{}, fault.New(fault.Invalid, "%s must be a date and a time between the years 2000 and 2200, such as 2027-03-01 17:00.", what)
	}
	var latest time.Time
	for _, near := range []time.Duration{-24 * time.Hour, 24 * time.Hour} {
		_, offset := wall.Add(near).In(c.Location()).Zone()
		if t := wall.Add(-time.Duration(offset) * time.Second); c.Field(t) == wall.Format(fieldLayout) && t.After(latest) {
			latest = t
		}
	}
	if latest.IsZero() {
		return latest, fault.New(fault.Invalid, "%s does not exist in %s: the clocks go forward past %s that day.", what, c.Zone, wall.Format("15:04"))
	}
	return latest, nil
}

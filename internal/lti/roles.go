package lti

import "strings"

// Role is a person's part in the course that they came from.
type Role string

// The roles. A Visitor, such as a parent who observes, has no part in the homework.
const (
	Visitor    Role = ""
	Student    Role = "student"
	Assistant  Role = "assistant"
	Instructor Role = "instructor"
)

// roleOf reads the roles in the course alone: Canvas also lists the institution's
// Instructor role for a student who teaches some other course.
func roleOf(roles []string) Role {
	has := map[string]bool{}
	for _, role := range roles {
		// A role is membership#Learner or membership/Instructor#Grader, or only the short name.
		role = strings.TrimPrefix(strings.ToLower(role), "http://purl.imsglobal.org/vocab/lis/v2/membership")
		principal, subRole, _ := strings.Cut(strings.TrimLeft(role, "#/"), "#")
		if principal == "instructor" && (strings.HasPrefix(subRole, "teachingassistant") || subRole == "grader") {
			principal = "teachingassistant"
		}
		has[principal] = true
	}
	switch {
	case has["teachingassistant"]: // first, because an assistant has the principal role of Instructor too
		return Assistant
	case has["instructor"]:
		return Instructor
	case has["learner"] && !has["mentor"]:
		return Student
	}
	return Visitor
}

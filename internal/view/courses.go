package view

import "pivotlab/internal/course"

// Paths of the pages of courses.

// CoursePath is a course's first page. Its other pages lie under it.
func CoursePath(c course.Course) string { return "/courses/" + c.ID }

// AssignmentPath is where a student answers. The staff's pages lie under it.
func AssignmentPath(a course.Assignment) string { return "/assignments/" + a.ID }

package lptest

// Classroom returns small problems, as text and by name, on which an
// explanation written for the usual case is most likely to be false.
func Classroom() map[string]string {
	return map[string]string{
		"min":                 "min -3x - 2y + 7; x + y <= 4; x + 3y <= 6; x <= 3; x, y >= 0",
		"min-mixed":           "min 2x + 3y - 5; a: x + y >= 4; b: x - y = 1; c: x + 2y <= 12; x, y >= 0",
		"min-free":            "min x + 2y; x + y >= -3; x - y <= 5; -x + y <= 2; x free; y free",
		"nonpositive":         "max 2x + y + 4; x - y <= 6; x + y <= 2; 2x + y >= -4; x >= 0; y <= 0",
		"boxed":               "min 3x - y; r: 2 <= x + y <= 7; s: x - y >= -3; 1 <= x <= 5; -2 <= y <= 6",
		"fixed":               "max x + 2y + z; x + y + z <= 6; y - z <= 1; x = 2; y, z >= 0",
		"point":               "max x + y; x + y = 3; x - y = 1; x, y >= 0",
		"origin":              "min 2x + y; x + y <= 4; x, y >= 0",
		"one-variable":        "max 3x; 2x <= 7; x >= 0",
		"no-rows":             "min 2x + y + 1; x, y >= 0",
		"no-rows-unbounded":   "max x - y; x, y >= 0",
		"no-objective":        "max 0x + 0y; x + y >= 2; x + 2y <= 6; x, y >= 0",
		"min-unbounded":       "min -x - 2y + 3; x + y >= 2; -x + y <= 3; x, y >= 0",
		"free-unbounded":      "min x + y; x - y <= 2; x + 2y <= 6; x free; y <= 0",
		"min-empty":           "min x - y; x + y = 2; x + 2y >= 7; x, y >= 0",
		"both-empty":          "max 2x - y; x - y <= 1; -x + y <= -2; x, y >= 0",
		"one-row-empty":       "max x + y; x + y <= -1; x, y >= 0",
		"min-many":            "min x + y; x + y >= 3; x - y <= 1; -2x + y <= 1; x, y >= 0",
		"optimal-ray":         "min x - y; x - y >= -2; x + y >= 1; x, y >= 0",
		"strip":               "max x + y; x + y <= 4; x + y >= 1; x free; y free",
		"min-degenerate":      "min 2x + 3y; x + y >= 4; x + 2y >= 6; 2x + y >= 6; x, y >= 0",
		"integer-min":         "min 3x + 4y + 1/2; 2x + 3y >= 7; 3x + y >= 4; x, y >= 0; x, y integer",
		"integer-empty":       "max x + y; 2x + 2y = 3; x, y >= 0; x, y integer",
		"integer-unbounded":   "max x + y; 2x - 2y <= 1; x, y >= 0; x, y integer",
		"names-like-our-own":  "max 3M + 2z + w; M + z + w >= 2; 2M + z + s1 <= 8; z + 2w + a1 <= 6; M, z, w, s1, a1 >= 0",
		"names-of-the-dual":   "min 2y1 - 3w + t + 4; y1 + w >= -1; y1 - t = 2; w + t <= 3; w <= 0; t free",
		"bounds-empty":        "max x + y; 1 <= x + 2y <= 3; x >= 4; 0 <= y <= 5",
		"transport-by-profit": "max 3a + 5b + 4c + d + 2; a + b <= 4; c + d <= 6; a + c = 5; b + d = 3; a, b, c, d >= 0",
	}
}

package lti

import "strings"

// Addresses are ours, as a platform is given them.
type Addresses struct{ Login, Launch, Keys string }

// CanvasConfiguration is the JSON from which Canvas makes a developer key.
func CanvasConfiguration(ours Addresses) any {
	type object = map[string]any
	placement := func(name string) object {
		return object{"placement": name, "message_type": "LtiDeepLinkingRequest", "target_link_uri": ours.Launch, "selection_width": 900, "selection_height": 700}
	}
	_, rest, _ := strings.Cut(ours.Launch, "://")
	host, _, _ := strings.Cut(rest, "/")
	return object{
		"title": "Pivotlab", "description": "Linear programming homework, marked step by step.",
		"oidc_initiation_url": ours.Login, "target_link_uri": ours.Launch, "public_jwk_url": ours.Keys,
		"scopes": []string{scoreScope}, "custom_fields": object{"time_zone": "$Person.address.timezone"},
		"extensions": []object{{
			"platform": "canvas.instructure.com", "domain": host, "privacy_level": "name_only",
			"settings": object{"text": "Pivotlab", "placements": []object{placement("assignment_selection"), placement("link_selection")}},
		}},
	}
}

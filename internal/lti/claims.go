package lti

import (
	"encoding/json"

	"github.com/go-jose/go-jose/v4/jwt"
)

const (
	version     = "1.3.0"
	coreClaim   = "https://purl.imsglobal.org/spec/lti/claim/"
	linkClaim   = "https://purl.imsglobal.org/spec/lti-dl/claim/"
	scoreScope  = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
	linkItem    = "ltiResourceLink"
	customField = "pivotlab_assignment"
)

// claims is the part of an ID token that we read.
type claims struct {
	Issuer          string           `json:"iss"`
	Subject         identifier       `json:"sub"`
	Audience        jwt.Audience     `json:"aud"`
	AuthorisedParty string           `json:"azp"`
	Expiry          *jwt.NumericDate `json:"exp"`
	IssuedAt        *jwt.NumericDate `json:"iat"`
	NotBefore       *jwt.NumericDate `json:"nbf"`
	Nonce           string           `json:"nonce"`
	Name            string           `json:"name"`
	GivenName       string           `json:"given_name"`
	FamilyName      string           `json:"family_name"`

	Version     string     `json:"https://purl.imsglobal.org/spec/lti/claim/version"`
	MessageType string     `json:"https://purl.imsglobal.org/spec/lti/claim/message_type"`
	Deployment  identifier `json:"https://purl.imsglobal.org/spec/lti/claim/deployment_id"`
	Roles       []string   `json:"https://purl.imsglobal.org/spec/lti/claim/roles"`
	Context     titled     `json:"https://purl.imsglobal.org/spec/lti/claim/context"`
	Link        titled     `json:"https://purl.imsglobal.org/spec/lti/claim/resource_link"`
	// Custom is an object, but PHP writes an empty one as [].
	Custom any `json:"https://purl.imsglobal.org/spec/lti/claim/custom"`
	LIS    struct {
		Person identifier `json:"person_sourcedid"`
	} `json:"https://purl.imsglobal.org/spec/lti/claim/lis"`
	Grades struct {
		Scopes   []string `json:"scope"`
		LineItem string   `json:"lineitem"`
	} `json:"https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"`
	Linking struct {
		ReturnURL      string          `json:"deep_link_return_url"`
		Types          []string        `json:"accept_types"`
		AcceptLineItem any             `json:"accept_lineitem"`
		Data           json.RawMessage `json:"data"`
	} `json:"https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"`
}

type titled struct {
	ID    identifier `json:"id"`
	Title string     `json:"title"`
	Label string     `json:"label"`
}

// identifier is a string that a platform may have written as a number.
type identifier string

func (id *identifier) UnmarshalJSON(text []byte) error {
	if json.Unmarshal(text, (*string)(id)) == nil {
		return nil
	}
	return json.Unmarshal(text, (*json.Number)(id))
}

// custom returns a custom parameter. A platform leaves a $variable that it does not know as it is.
func (c claims) custom(name string) string {
	fields, _ := c.Custom.(map[string]any)
	if value, _ := fields[name].(string); isIdentifier(value) && value[0] != '$' {
		return value
	}
	return ""
}

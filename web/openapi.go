package web

import (
	_ "embed" // for the description
	"encoding/json"
	"net/http"
	"sync"

	"github.com/goccy/go-yaml"
)

const openAPIPath = "/api/v1/openapi.json"

//go:embed openapi.yaml
var openAPIText string

var openAPI = sync.OnceValues(func() ([]byte, error) { return yaml.YAMLToJSON([]byte(openAPIText)) })

// describeAPI adds the site's own address to the description.
func (s *server) describeAPI(w http.ResponseWriter, r *http.Request) error {
	text, err := openAPI()
	var description map[string]json.RawMessage
	if err == nil {
		err = json.Unmarshal(text, &description)
	}
	if err == nil {
		description["servers"], err = json.Marshal([]map[string]string{{"url": s.publicURL(r, "")}})
	}
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, "application/json", description)
}

package document_test

import (
	"testing"

	"pivotlab/internal/document"
)

func TestWhatEditorsAddChangesNeitherValueNorLine(t *testing.T) {
	for _, text := range []string{
		"// exported\n{\"status\": \"optimal\"}",
		"```json\n{\"status\": \"optimal\"}\n```\n",
		"\ufeff# exported\r\nstatus:\u00a0optimal\r\n",
		"\nＳｔａｔｕｓ: ｏｐｔｉｍａｌ",
	} {
		v, err := document.Read(text)
		if status := v.Get("status"); err != nil || document.Fold(status.Text) != "optimal" || status.Line != 2 {
			t.Errorf("%q: %+v, %v", text, status, err)
		}
	}
}

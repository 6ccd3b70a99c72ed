package xmldoc

import (
	"encoding/xml"
	"maps"
	"regexp"
	"strings"
)

// longestEntity bounds the text of an entity, and so how far a file can swell.
const longestEntity = 1000

// declareEntities defines those entities of a DOCTYPE that are short plain text.
// One that holds markup or another entity, or names a file, stays undefined.
func (r *Reader) declareEntities(doctype xml.Directive) {
	if r.hasDoctype || !strings.HasPrefix(string(doctype), "DOCTYPE") {
		return
	}
	r.hasDoctype = true
	entities := make(map[string]string)
	declaration := regexp.MustCompile(`<!ENTITY\s+([^\s%]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>`)
	for _, m := range declaration.FindAllStringSubmatch(string(doctype), -1) {
		var text string
		_, declared := entities[m[1]] // The first counts.
		if !declared && xml.Unmarshal([]byte("<a>"+m[2]+m[3]+"</a>"), &text) == nil && len(text) <= longestEntity {
			entities[m[1]], r.in.perEntity = text, max(r.in.perEntity, len(text))
		}
	}
	r.decoder.Entity = maps.Clone(xml.HTMLEntity)
	maps.Copy(r.decoder.Entity, entities)
}

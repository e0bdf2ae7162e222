package rules

import "testing"

func TestPresetsAreValid(t *testing.T) {
	for _, preset := range Presets() {
		if err := preset.Profile.Validate(); err != nil {
			t.Errorf("%s: %v", preset.Name, err)
		}
	}
}

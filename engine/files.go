package engine

import "strings"

// Decode returns the text of a script file.
func Decode(file []byte) (string, error) {
	if len(file) > MaxInput {
		return "", tooLarge("file")
	}
	return strings.TrimPrefix(strings.ToValidUTF8(string(file), "\uFFFD"), "\uFEFF"), nil
}

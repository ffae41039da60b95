package engine

import "gramkernel/engine/internal/format"

// Decode returns the text of a script file, which may be in UTF-8, UTF-16 or Windows-1252. An error is an *Error.
func Decode(file []byte) (string, error) {
	if len(file) > MaxInput {
		return "", tooLarge("file")
	}
	text, _, err := format.Decode(file)
	if err != nil {
		return "", &Error{Name: err.Name, Message: err.Message, Line: err.Line, Column: err.Column}
	}
	return text, nil
}

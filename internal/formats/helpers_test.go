package formats

func file(name, text string) File { return File{Name: name, Data: []byte(text)} }

// Earlier versions of go/scanner put a semicolon before a comment, and not at the line ending.
//go:build go1.20

// Writes the tokens that go/scanner finds in the .go files below the given directories.
// The format is that of ../common/report.rs.
package main

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"log"
	"os"
	"path/filepath"
)

func listing(text []byte) ([]byte, error) {
	var lines bytes.Buffer
	var errors scanner.ErrorList
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, text, errors.Add, 0)
	for {
		position, kind, literal := s.Scan()
		start := file.Offset(position)
		name, length := kind.String(), len(literal)
		switch {
		case kind == token.EOF:
			return lines.Bytes(), errors.Err()
		case kind == token.SEMICOLON && literal == "\n":
			name = "INSERTED"
			if start == len(text) {
				length = 0
			}
		case kind.IsOperator():
			name, length = "OPERATOR", len(kind.String())
		case kind.IsKeyword():
			name = "KEYWORD"
		case kind == token.STRING && literal[0] == '`':
			// The literal of a raw string lacks its carriage returns.
			length = bytes.IndexByte(text[start+1:], '`') + 2
		}
		fmt.Fprintln(&lines, name, start, start+length)
	}
}

func write(path string, entry fs.DirEntry, err error) error {
	if err != nil || entry.IsDir() || filepath.Ext(path) != ".go" {
		return err
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if lines, rejected := listing(text); rejected != nil {
		_, err = fmt.Printf("- - %s: %v\n", path, rejected)
	} else {
		_, err = fmt.Printf("%d %d %s\n%s%s", len(text), len(lines), path, text, lines)
	}
	return err
}

func main() {
	for _, directory := range os.Args[1:] {
		if err := filepath.WalkDir(directory, write); err != nil {
			log.Fatal(err)
		}
	}
}

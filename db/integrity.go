package db

import (
	"context"
	"database/sql"

	sqlite3 "modernc.org/sqlite/lib"
)

// A Damage is something wrong that one of SQLite's own checks found.
type Damage struct{ Check, Message string }

// Each query gives one sentence a finding.
var integrityChecks = []struct{ name, query string }{
	{"integrity", `SELECT integrity_check FROM pragma_integrity_check WHERE integrity_check <> 'ok'`},
	{"foreign_keys", `
		SELECT format('%s refers to missing rows of %s (%d in all)', "table", parent, count(*))
		FROM pragma_foreign_key_check GROUP BY "table", parent`},
}

// FindDamage checks the file's pages, indexes, constraints and foreign keys.
func (s *Store) FindDamage(ctx context.Context) ([]Damage, error) { return findDamage(ctx, s.reads) }

func findDamage(ctx context.Context, pool *sql.DB) (found []Damage, _ error) {
	for _, check := range integrityChecks {
		messages, err := queryTexts(ctx, pool, check.query)
		if primaryCode(err) == sqlite3.SQLITE_CORRUPT {
			messages = append(messages, err.Error())
		} else if err != nil {
			return nil, err
		}
		for _, message := range messages {
			found = append(found, Damage{check.name, message})
		}
	}
	return found, nil
}

func queryTexts(ctx context.Context, pool *sql.DB, query string) (texts []string, _ error) {
	rows, err := pool.QueryContext(ctx, query)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var text string
		if err := rows.Scan(&text); err != nil {
			return texts, err
		}
		texts = append(texts, text)
	}
	return texts, rows.Err()
}

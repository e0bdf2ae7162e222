version: "2"
sql:
  - engine: sqlite
    schema: migrations
    queries: db/queries
    gen:
      go:
        package: sqlgen
        out: db/internal/sqlgen
        emit_pointers_for_null_types: true
        omit_unused_structs: true

-- name: RenameNetwork :exec
UPDATE networks SET name = ? WHERE id = ?;

-- name: ArchiveNetwork :exec
UPDATE networks SET archived = ? WHERE id = ?;

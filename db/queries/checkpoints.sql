-- name: SaveCheckpoint :exec
INSERT OR REPLACE INTO run_checkpoints (run_id, channels) VALUES (?, ?);

-- name: GetCheckpoint :one
SELECT channels FROM run_checkpoints WHERE run_id = ?;

-- name: DeleteCheckpoint :exec
DELETE FROM run_checkpoints WHERE run_id = ?;

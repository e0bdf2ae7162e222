-- name: ListRuns :many
SELECT sqlc.embed(u), sqlc.embed(r) FROM runs u JOIN recipe_details r ON r.id = u.recipe_id
WHERE r.network_id = coalesce(sqlc.narg(network_id), r.network_id)
ORDER BY u.id DESC;

-- name: GetRun :one
SELECT sqlc.embed(u), sqlc.embed(r) FROM runs u JOIN recipe_details r ON r.id = u.recipe_id
WHERE u.id = ?;

-- name: InsertRun :one
INSERT INTO runs (recipe_id, state, created_at, after_run_id, tradeoff_of, against) VALUES (?, 'queued', ?, ?, ?, ?) RETURNING id;

-- name: DeleteRun :exec
DELETE FROM runs WHERE id = ?;

-- name: NextRun :one
SELECT u.id FROM runs u LEFT JOIN runs earlier ON earlier.id = u.after_run_id
WHERE u.state = 'queued' AND (earlier.id IS NULL OR earlier.state = 'done')
ORDER BY u.id LIMIT 1;

-- name: ListRunningRuns :many
SELECT id, attempt FROM runs WHERE state = 'running' ORDER BY id;

-- name: CountRunsAhead :one
SELECT count(*) FROM runs WHERE state = 'running' OR (state = 'queued' AND id < ?);

-- name: ListWaitingRuns :many
SELECT id FROM runs WHERE state = 'queued' AND after_run_id = ?;

-- name: HandOnBaseline :exec
UPDATE recipes SET baseline_id = ?
WHERE recipes.id IN (SELECT u.recipe_id FROM runs u WHERE u.state = 'queued' AND u.after_run_id = ?);

-- name: ClaimRun :exec
UPDATE runs SET crashes = crashes + (state = 'running'), state = 'running', attempt = attempt + 1, started_at = ? WHERE id = ?;

-- name: SetRunSpent :exec
UPDATE runs SET spent_ns = ? WHERE id = ?;

-- name: RequeueRun :exec
UPDATE runs SET state = 'queued', started_at = NULL WHERE id = ?;

-- name: AskRun :exec
UPDATE runs SET asked = ? WHERE id = ?;

-- name: FinishRun :exec
UPDATE runs SET state = ?, plan_id = ?, error = ?, finished_at = ? WHERE id = ?;

-- name: InsertProgress :exec
INSERT OR REPLACE INTO run_progress (run_id, elapsed_ns, unmet, span, span_bound, retunes, retunes_bound, interference, interference_bound)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: ListProgress :many
SELECT * FROM run_progress WHERE run_id = ? ORDER BY elapsed_ns;

-- name: DeleteProgress :exec
DELETE FROM run_progress WHERE run_id = ?;

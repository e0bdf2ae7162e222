-- name: ListTradeoffRuns :many
SELECT sqlc.embed(u), sqlc.embed(r) FROM runs u JOIN recipe_details r ON r.id = u.recipe_id
WHERE u.tradeoff_of = ? AND u.against = ? ORDER BY u.id DESC;

-- name: InsertTradeoff :exec
INSERT INTO tradeoffs (run_id, profile_top, profile_too_narrow) VALUES (?, ?, ?);

-- name: GetTradeoff :one
SELECT * FROM tradeoffs WHERE run_id = ?;

-- name: InsertTradeoffPoint :exec
INSERT INTO tradeoff_points (run_id, ordinal, highest_channel, retunes, retunes_bound, unmet) VALUES (?, ?, ?, ?, ?, ?);

-- name: ListTradeoffPoints :many
SELECT * FROM tradeoff_points WHERE run_id = ? ORDER BY ordinal;

-- name: InsertTradeoffWarning :exec
INSERT INTO tradeoff_warnings (run_id, ordinal, message) VALUES (?, ?, ?);

-- name: ListTradeoffWarnings :many
SELECT message FROM tradeoff_warnings WHERE run_id = ? ORDER BY ordinal;

-- name: InsertInterferencePoint :exec
INSERT INTO interference_points (run_id, retunes, retunes_bound, interference, unmet, status, algorithm, has_roles, cell_list)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: ListInterferencePoints :many
SELECT * FROM interference_points WHERE run_id = ? ORDER BY retunes;

-- name: GetInterferencePoint :one
SELECT * FROM interference_points WHERE run_id = ? AND retunes = ?;

-- name: SetPickedPlan :exec
UPDATE interference_points SET plan_id = ? WHERE run_id = ? AND retunes = ?;

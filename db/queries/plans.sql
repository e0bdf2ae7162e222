-- name: InsertRecipe :one
INSERT INTO recipes (
    network_version_id, profile_version_id, snapshot_version_id, baseline_id,
    time_ns, steps, stop_at, seed, threads, channels, uniform_demand, max_retunes, algorithm, note, author,
    scope, rings, keep_violations
) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id;

-- name: DeleteRecipe :exec
DELETE FROM recipes WHERE id = ?;

-- name: ListPlans :many
SELECT sqlc.embed(p), sqlc.embed(r), o.since AS on_air_since
FROM plans p
JOIN recipe_details r ON r.id = p.recipe_id
LEFT JOIN on_air o ON o.network_id = p.network_id AND o.plan_id = p.id
WHERE p.network_id = coalesce(sqlc.narg(network_id), p.network_id)
ORDER BY p.id DESC;

-- name: GetPlan :one
SELECT sqlc.embed(p), sqlc.embed(r), o.since AS on_air_since
FROM plans p
JOIN recipe_details r ON r.id = p.recipe_id
LEFT JOIN on_air o ON o.network_id = p.network_id AND o.plan_id = p.id
WHERE p.id = ?;

-- name: InsertPlan :one
INSERT INTO plans (
    network_id, recipe_id, created_at, imported, has_roles, status, unmet, span, span_bound,
    retunes, retunes_bound, interference, algorithm, seconds, reason, channel_count, violation_count, parent_id,
    baseline_interference, released, baseline_channels, cell_list, interrupted, unserved_cells, dark, lost, inherited
) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id;

-- name: GetPlanCellList :one
SELECT cell_list, has_roles FROM plans WHERE id = ?;

-- name: FindLikelyPlanCellList :one
SELECT cell_list FROM plans WHERE id = sqlc.arg(plan_id) OR (sqlc.arg(plan_id) = 0 AND network_id = sqlc.arg(network_id))
ORDER BY id DESC LIMIT 1;

-- name: ListPlanWarnings :many
SELECT message FROM plan_warnings WHERE plan_id = ? ORDER BY ordinal;

-- name: ListPlanViolations :many
SELECT * FROM plan_violations WHERE plan_id = ? ORDER BY ordinal;

-- name: ListBaselineFaults :many
SELECT * FROM baseline_faults WHERE plan_id = ? ORDER BY ordinal;

-- name: ListPlanRetunes :many
SELECT * FROM plan_retunes WHERE plan_id = ? ORDER BY ordinal;

-- name: ListObstacleCells :many
SELECT cell FROM obstacle_cells WHERE plan_id = ? ORDER BY ordinal;

-- name: ListCellsInTheWay :many
SELECT cell FROM cells_in_the_way WHERE plan_id = ? ORDER BY ordinal;

-- name: ListExtraChannels :many
SELECT e.ordinal, e.channel_count, e.fewest, c.cell
FROM extra_channels e JOIN extra_channel_cells c ON c.plan_id = e.plan_id AND c.extra = e.ordinal
WHERE e.plan_id = ? ORDER BY e.ordinal, c.ordinal;

-- name: ListPlanBounds :many
SELECT method, value, explanation FROM plan_bounds WHERE plan_id = ? ORDER BY ordinal;

-- name: ListBoundCells :many
SELECT bound, cell FROM bound_cells WHERE plan_id = ? ORDER BY bound, ordinal;

-- name: PutOnAir :exec
INSERT INTO on_air (network_id, plan_id, since) VALUES (?, ?, ?)
ON CONFLICT (network_id) DO UPDATE SET plan_id = excluded.plan_id, since = excluded.since;

-- name: TakeOffAir :exec
DELETE FROM on_air WHERE plan_id = ?;

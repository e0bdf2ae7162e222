-- name: ListProfiles :many
SELECT sqlc.embed(v), p.name FROM profile_versions v JOIN profiles p ON p.id = v.profile_id
WHERE v.number = (SELECT max(w.number) FROM profile_versions w WHERE w.profile_id = p.id)
ORDER BY p.name;

-- name: FindProfile :one
SELECT id FROM profiles WHERE name = ?;

-- name: InsertProfile :one
INSERT INTO profiles (name) VALUES (?) RETURNING id;

-- name: ListProfileVersions :many
SELECT sqlc.embed(v), p.name FROM profile_versions v JOIN profiles p ON p.id = v.profile_id
WHERE v.profile_id = ? ORDER BY v.number DESC;

-- name: GetProfileVersion :one
SELECT sqlc.embed(v), p.name FROM profile_versions v JOIN profiles p ON p.id = v.profile_id
WHERE v.id = ?;

-- name: NextProfileNumber :one
SELECT CAST(coalesce(max(number), 0) + 1 AS INTEGER) FROM profile_versions WHERE profile_id = ?;

-- name: InsertProfileVersion :one
INSERT INTO profile_versions (profile_id, number, created_at, note, author, same_site, channels, as_reuse, band, intermodulation)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id;

-- name: ListHopRules :many
SELECT separation FROM hop_rules WHERE profile_version_id = ? ORDER BY hops;

-- name: ListDistanceRules :many
SELECT closer_than, separation FROM distance_rules WHERE profile_version_id = ? ORDER BY ordinal;

-- name: GetRaster :one
SELECT * FROM rasters WHERE profile_version_id = ?;

-- name: InsertRaster :exec
INSERT INTO rasters (profile_version_id, first_channel, first_hz, step_hz, duplex_hz) VALUES (?, ?, ?, ?, ?);

-- name: GetControlRule :one
SELECT * FROM control_rules WHERE profile_version_id = ?;

-- name: InsertControlRule :exec
INSERT INTO control_rules (
    profile_version_id, channels, traffic_channels, control_to_control, control_to_traffic, traffic_to_control, traffic_to_traffic
) VALUES (?, ?, ?, ?, ?, ?, ?);

-- name: GetTrafficRule :one
SELECT blocking FROM traffic_rules WHERE profile_version_id = ?;

-- name: InsertTrafficRule :exec
INSERT INTO traffic_rules (profile_version_id, blocking) VALUES (?, ?);

-- name: ListCircuits :many
SELECT circuits FROM traffic_circuits WHERE profile_version_id = ? ORDER BY channels;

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
INSERT INTO profile_versions (profile_id, number, created_at, note, author, rules) VALUES (?, ?, ?, ?, ?, ?) RETURNING id;

-- +goose Up

-- A scope has one filter a line, and is empty for the whole network.
ALTER TABLE recipes ADD COLUMN scope TEXT NOT NULL DEFAULT '';
ALTER TABLE recipes ADD COLUMN rings INTEGER NOT NULL DEFAULT 0 CHECK (rings >= 0);
ALTER TABLE recipes ADD COLUMN keep_violations INTEGER NOT NULL DEFAULT 0 CHECK (keep_violations IN (0, 1));

DROP VIEW recipe_details;

CREATE VIEW recipe_details AS
SELECT r.id, r.network_version_id, r.profile_version_id, r.snapshot_version_id, r.baseline_id,
    r.time_ns, r.steps, r.stop_at, r.seed, r.threads, r.channels, r.uniform_demand, r.max_retunes,
    r.algorithm, r.scope, r.rings, r.keep_violations, r.note, r.author,
    nv.network_id, n.name AS network, nv.number AS network_version,
    CAST((SELECT max(x.number) FROM network_versions x WHERE x.network_id = n.id) AS INTEGER) AS network_newest,
    pv.profile_id, p.name AS profile, pv.number AS profile_version,
    CAST((SELECT max(y.number) FROM profile_versions y WHERE y.profile_id = p.id) AS INTEGER) AS profile_newest,
    sv.snapshot_id, s.name AS snapshot, sv.number AS snapshot_version,
    CAST((SELECT max(z.number) FROM snapshot_versions z WHERE z.snapshot_id = s.id) AS INTEGER) AS snapshot_newest
FROM recipes r
JOIN network_versions nv ON nv.id = r.network_version_id
JOIN networks n ON n.id = nv.network_id
JOIN profile_versions pv ON pv.id = r.profile_version_id
JOIN profiles p ON p.id = pv.profile_id
JOIN snapshot_versions sv ON sv.id = r.snapshot_version_id
JOIN snapshots s ON s.id = sv.snapshot_id;

ALTER TABLE plans ADD COLUMN dark INTEGER NOT NULL DEFAULT 0;
ALTER TABLE plans ADD COLUMN lost INTEGER NOT NULL DEFAULT 0;
ALTER TABLE plans ADD COLUMN inherited INTEGER NOT NULL DEFAULT 0;

-- Set where the plan and its baseline both have the violation.
ALTER TABLE plan_violations ADD COLUMN inherited INTEGER NOT NULL DEFAULT 0 CHECK (inherited IN (0, 1));
ALTER TABLE baseline_faults ADD COLUMN inherited INTEGER NOT NULL DEFAULT 0 CHECK (inherited IN (0, 1));

-- So far only a plan made by hand could have both violations and a baseline, and no edit could add one.
UPDATE plans SET inherited = violation_count WHERE recipe_id IN (SELECT id FROM recipes WHERE baseline_id IS NOT NULL);
UPDATE plan_violations SET inherited = 1 WHERE plan_id IN (SELECT id FROM plans WHERE inherited > 0);

UPDATE plans SET dark = unserved_cells WHERE recipe_id IN (SELECT id FROM recipes WHERE baseline_id IS NULL);

CREATE TABLE short_plans (id INTEGER PRIMARY KEY, baseline_id INTEGER NOT NULL) STRICT;

INSERT INTO short_plans
SELECT p.id, r.baseline_id FROM plans p JOIN recipes r ON r.id = p.recipe_id WHERE p.unmet > 0 AND r.baseline_id IS NOT NULL;

CREATE TABLE held_counts (
    plan_id   INTEGER NOT NULL,
    cell      TEXT NOT NULL,
    listed    INTEGER NOT NULL,
    different INTEGER NOT NULL,
    PRIMARY KEY (plan_id, cell)
) STRICT, WITHOUT ROWID;

INSERT INTO held_counts
SELECT plan_id, cell, count(*), count(DISTINCT channel) FROM assignments
WHERE plan_id IN (SELECT id FROM short_plans UNION SELECT baseline_id FROM short_plans) GROUP BY plan_id, cell;

CREATE TABLE plan_harm (id INTEGER PRIMARY KEY, dark INTEGER NOT NULL, lost INTEGER NOT NULL) STRICT;

INSERT INTO plan_harm
SELECT s.id, sum(has.listed IS NULL), sum(max(0, min(had.different - coalesce(has.listed, 0), c.unmet)))
FROM short_plans s
CROSS JOIN plan_cells c ON c.plan_id = s.id
CROSS JOIN held_counts had ON had.plan_id = s.baseline_id AND had.cell = c.name
LEFT JOIN held_counts has ON has.plan_id = s.id AND has.cell = c.name
WHERE c.unmet > 0 GROUP BY s.id;

UPDATE plans SET dark = (SELECT h.dark FROM plan_harm h WHERE h.id = plans.id), lost = (SELECT h.lost FROM plan_harm h WHERE h.id = plans.id)
WHERE id IN (SELECT id FROM plan_harm);

DROP TABLE plan_harm;
DROP TABLE held_counts;
DROP TABLE short_plans;

-- So many more channels at the top of a band would meet its demand, and these cells would take them.
CREATE TABLE extra_channels (
    plan_id       INTEGER NOT NULL REFERENCES plans (id),
    ordinal       INTEGER NOT NULL,
    channel_count INTEGER NOT NULL,
    fewest        INTEGER NOT NULL CHECK (fewest IN (0, 1)),
    PRIMARY KEY (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE extra_channel_cells (
    plan_id INTEGER NOT NULL,
    extra   INTEGER NOT NULL,
    ordinal INTEGER NOT NULL,
    cell    TEXT NOT NULL,
    PRIMARY KEY (plan_id, extra, ordinal),
    FOREIGN KEY (plan_id, extra) REFERENCES extra_channels (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

-- Cells outside a plan's scope that keep its demand from being met.
CREATE TABLE cells_in_the_way (
    plan_id INTEGER NOT NULL REFERENCES plans (id),
    ordinal INTEGER NOT NULL,
    cell    TEXT NOT NULL,
    PRIMARY KEY (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

-- Empty for a run that makes a plan.
ALTER TABLE runs ADD COLUMN against TEXT NOT NULL DEFAULT '' CHECK (against IN ('', 'spectrum', 'interference'));

UPDATE runs SET against = 'spectrum' WHERE tradeoff_of IS NOT NULL;

-- Each point keeps its channels, and plan_id is set once it has been stored as a plan.
CREATE TABLE interference_points (
    run_id        INTEGER NOT NULL REFERENCES tradeoffs (run_id),
    retunes       INTEGER NOT NULL,
    retunes_bound INTEGER NOT NULL,
    interference  REAL NOT NULL,
    unmet         INTEGER NOT NULL,
    status        TEXT NOT NULL,
    algorithm     TEXT NOT NULL,
    has_roles     INTEGER NOT NULL CHECK (has_roles IN (0, 1)),
    cell_list     INTEGER REFERENCES row_lists (id),
    plan_id       INTEGER REFERENCES plans (id),
    PRIMARY KEY (run_id, retunes)
) STRICT, WITHOUT ROWID;

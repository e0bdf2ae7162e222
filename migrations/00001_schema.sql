-- Times are UTC in ISO 8601. Channel lists are text such as '1-12, 20'.
-- An ordinal keeps rows in the planner's order, counting from 0.

-- +goose Up

-- The bytes "chpl".
PRAGMA application_id = 1667788908;

-- Each new password raises password_number, which ends the logins of the old one.
CREATE TABLE users (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    name            TEXT NOT NULL COLLATE NOCASE UNIQUE,
    role            TEXT NOT NULL CHECK (role IN ('planner', 'viewer')),
    password_hash   TEXT NOT NULL,
    password_number INTEGER NOT NULL DEFAULT 1,
    created_at      TEXT NOT NULL
) STRICT;

CREATE TABLE api_tokens (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id    INTEGER NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    label      TEXT NOT NULL,
    hash       BLOB NOT NULL UNIQUE,
    created_at TEXT NOT NULL
) STRICT;

-- A browser's login, under the hash of its cookie.
CREATE TABLE logins (
    hash       TEXT PRIMARY KEY,
    data       BLOB NOT NULL,
    expires_at TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE profiles (
    id   INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE
) STRICT;

CREATE TABLE profile_versions (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    profile_id INTEGER NOT NULL REFERENCES profiles (id),
    number     INTEGER NOT NULL CHECK (number > 0),
    created_at TEXT NOT NULL,
    note       TEXT NOT NULL,
    author     TEXT NOT NULL,
    same_site  INTEGER NOT NULL CHECK (same_site >= 0),
    channels   TEXT NOT NULL,
    as_reuse   INTEGER NOT NULL CHECK (as_reuse IN (0, 1)),
    band       TEXT,
    intermodulation TEXT CHECK (intermodulation IN ('cell', 'site')),
    UNIQUE (profile_id, number)
) STRICT;

CREATE TABLE hop_rules (
    profile_version_id INTEGER NOT NULL REFERENCES profile_versions (id),
    hops               INTEGER NOT NULL,
    separation         INTEGER NOT NULL CHECK (separation >= 0),
    PRIMARY KEY (profile_version_id, hops)
) STRICT, WITHOUT ROWID;

CREATE TABLE distance_rules (
    profile_version_id INTEGER NOT NULL REFERENCES profile_versions (id),
    ordinal            INTEGER NOT NULL,
    closer_than        REAL NOT NULL,
    separation         INTEGER NOT NULL CHECK (separation >= 0),
    PRIMARY KEY (profile_version_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE rasters (
    profile_version_id INTEGER PRIMARY KEY REFERENCES profile_versions (id),
    first_channel      INTEGER NOT NULL CHECK (first_channel >= 0),
    first_hz           INTEGER NOT NULL CHECK (first_hz > 0),
    step_hz            INTEGER NOT NULL CHECK (step_hz > 0),
    duplex_hz          INTEGER NOT NULL
) STRICT;

-- An empty pool allows every channel. The other columns are the handover separations.
CREATE TABLE control_rules (
    profile_version_id INTEGER PRIMARY KEY REFERENCES profile_versions (id),
    channels           TEXT NOT NULL,
    traffic_channels   TEXT NOT NULL,
    control_to_control INTEGER NOT NULL CHECK (control_to_control >= 0),
    control_to_traffic INTEGER NOT NULL CHECK (control_to_traffic >= 0),
    traffic_to_control INTEGER NOT NULL CHECK (traffic_to_control >= 0),
    traffic_to_traffic INTEGER NOT NULL CHECK (traffic_to_traffic >= 0)
) STRICT;

CREATE TABLE traffic_rules (
    profile_version_id INTEGER PRIMARY KEY REFERENCES profile_versions (id),
    blocking           REAL NOT NULL CHECK (blocking > 0 AND blocking < 1)
) STRICT;

CREATE TABLE traffic_circuits (
    profile_version_id INTEGER NOT NULL REFERENCES traffic_rules (profile_version_id),
    channels           INTEGER NOT NULL CHECK (channels > 0),
    circuits           INTEGER NOT NULL CHECK (circuits > 0),
    PRIMARY KEY (profile_version_id, channels)
) STRICT, WITHOUT ROWID;

CREATE TABLE networks (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    name       TEXT NOT NULL UNIQUE,
    created_at TEXT NOT NULL,
    archived   INTEGER NOT NULL DEFAULT 0 CHECK (archived IN (0, 1)),
    profile_id INTEGER NOT NULL REFERENCES profiles (id),
    -- When that profile was asked for; empty while it is the first.
    profile_chosen_at TEXT NOT NULL DEFAULT ''
) STRICT;

CREATE TABLE network_versions (
    id                 INTEGER PRIMARY KEY AUTOINCREMENT,
    network_id         INTEGER NOT NULL REFERENCES networks (id),
    number             INTEGER NOT NULL CHECK (number > 0),
    created_at         TEXT NOT NULL,
    note               TEXT NOT NULL,
    author             TEXT NOT NULL,
    coordinates        TEXT NOT NULL CHECK (coordinates IN ('none', 'xy', 'latlon', 'qr')),
    neighbors_derived  INTEGER NOT NULL CHECK (neighbors_derived IN (0, 1)),
    cell_count         INTEGER NOT NULL,
    site_count         INTEGER NOT NULL,
    neighbor_count     INTEGER NOT NULL,
    separation_count   INTEGER NOT NULL,
    interference_count INTEGER NOT NULL,
    UNIQUE (network_id, number)
) STRICT;

CREATE TABLE cells (
    network_version_id INTEGER NOT NULL REFERENCES network_versions (id),
    ordinal            INTEGER NOT NULL,
    name               TEXT NOT NULL,
    site               TEXT NOT NULL,
    x                  REAL,
    y                  REAL,
    azimuth            REAL,
    blocked            TEXT NOT NULL,
    PRIMARY KEY (network_version_id, ordinal),
    UNIQUE (network_version_id, name),
    CHECK ((x IS NULL) = (y IS NULL))
) STRICT, WITHOUT ROWID;

CREATE TABLE neighbors (
    network_version_id INTEGER NOT NULL,
    ordinal            INTEGER NOT NULL,
    cell               INTEGER NOT NULL,
    neighbor           INTEGER NOT NULL,
    PRIMARY KEY (network_version_id, ordinal),
    FOREIGN KEY (network_version_id, cell) REFERENCES cells (network_version_id, ordinal),
    FOREIGN KEY (network_version_id, neighbor) REFERENCES cells (network_version_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE separations (
    network_version_id INTEGER NOT NULL,
    ordinal            INTEGER NOT NULL,
    cell               INTEGER NOT NULL,
    other              INTEGER NOT NULL,
    separation         INTEGER NOT NULL CHECK (separation >= 0),
    at_least           INTEGER NOT NULL CHECK (at_least IN (0, 1)),
    PRIMARY KEY (network_version_id, ordinal),
    FOREIGN KEY (network_version_id, cell) REFERENCES cells (network_version_id, ordinal),
    FOREIGN KEY (network_version_id, other) REFERENCES cells (network_version_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE interference (
    network_version_id INTEGER NOT NULL,
    ordinal            INTEGER NOT NULL,
    cell               INTEGER NOT NULL,
    other              INTEGER NOT NULL,
    co                 REAL NOT NULL,
    adjacent           REAL NOT NULL,
    PRIMARY KEY (network_version_id, ordinal),
    FOREIGN KEY (network_version_id, cell) REFERENCES cells (network_version_id, ordinal),
    FOREIGN KEY (network_version_id, other) REFERENCES cells (network_version_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE snapshots (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    network_id INTEGER NOT NULL REFERENCES networks (id),
    name       TEXT NOT NULL,
    UNIQUE (network_id, name)
) STRICT;

CREATE TABLE snapshot_versions (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    snapshot_id INTEGER NOT NULL REFERENCES snapshots (id),
    number      INTEGER NOT NULL CHECK (number > 0),
    created_at  TEXT NOT NULL,
    note        TEXT NOT NULL,
    author      TEXT NOT NULL,
    date        TEXT NOT NULL,
    unit        TEXT NOT NULL CHECK (unit IN ('channels', 'erlangs')),
    cell_count  INTEGER NOT NULL,
    total       REAL NOT NULL,
    UNIQUE (snapshot_id, number)
) STRICT;

-- Demands and plans name their cells, so that they outlive a network version.
CREATE TABLE demands (
    snapshot_version_id INTEGER NOT NULL REFERENCES snapshot_versions (id),
    ordinal             INTEGER NOT NULL,
    cell                TEXT NOT NULL,
    channels            INTEGER NOT NULL CHECK (channels >= 0),
    erlangs             REAL NOT NULL CHECK (erlangs >= 0),
    PRIMARY KEY (snapshot_version_id, ordinal)
) STRICT, WITHOUT ROWID;

-- A recipe is everything that goes into a plan. A run and its plan share one.
CREATE TABLE recipes (
    id                  INTEGER PRIMARY KEY AUTOINCREMENT,
    network_version_id  INTEGER NOT NULL REFERENCES network_versions (id),
    profile_version_id  INTEGER NOT NULL REFERENCES profile_versions (id),
    snapshot_version_id INTEGER NOT NULL REFERENCES snapshot_versions (id),
    baseline_id         INTEGER REFERENCES plans (id),
    time_ns             INTEGER NOT NULL,
    steps               INTEGER NOT NULL,
    stop_at             REAL,
    seed                INTEGER NOT NULL,
    threads             INTEGER NOT NULL,
    channels            TEXT NOT NULL,
    uniform_demand      INTEGER,
    max_retunes         INTEGER CHECK (max_retunes >= 0),
    algorithm           TEXT NOT NULL,
    note                TEXT NOT NULL,
    author              TEXT NOT NULL
) STRICT;

CREATE TABLE plans (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    network_id      INTEGER NOT NULL REFERENCES networks (id),
    recipe_id       INTEGER NOT NULL UNIQUE REFERENCES recipes (id),
    created_at      TEXT NOT NULL,
    imported        INTEGER NOT NULL CHECK (imported IN (0, 1)),
    has_roles       INTEGER NOT NULL CHECK (has_roles IN (0, 1)),
    status          TEXT NOT NULL,
    unmet           INTEGER NOT NULL,
    span            INTEGER NOT NULL,
    span_bound      INTEGER,
    retunes         INTEGER,
    retunes_bound   INTEGER,
    interference    REAL,
    baseline_interference REAL,
    algorithm       TEXT NOT NULL,
    seconds         REAL NOT NULL,
    reason          TEXT,
    channel_count   INTEGER NOT NULL,
    violation_count INTEGER NOT NULL,
    -- The plan that was changed by hand to make this one.
    parent_id       INTEGER REFERENCES plans (id),
    UNIQUE (network_id, id)
) STRICT;

CREATE TABLE plan_cells (
    plan_id INTEGER NOT NULL REFERENCES plans (id),
    ordinal INTEGER NOT NULL,
    name    TEXT NOT NULL,
    unmet   INTEGER NOT NULL CHECK (unmet >= 0),
    PRIMARY KEY (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE plan_channels (
    plan_id INTEGER NOT NULL,
    cell    INTEGER NOT NULL,
    ordinal INTEGER NOT NULL,
    channel INTEGER NOT NULL,
    locked  INTEGER NOT NULL CHECK (locked IN (0, 1)),
    PRIMARY KEY (plan_id, cell, ordinal),
    FOREIGN KEY (plan_id, cell) REFERENCES plan_cells (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE plan_warnings (
    plan_id INTEGER NOT NULL REFERENCES plans (id),
    ordinal INTEGER NOT NULL,
    message TEXT NOT NULL,
    PRIMARY KEY (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE plan_violations (
    plan_id       INTEGER NOT NULL REFERENCES plans (id),
    ordinal       INTEGER NOT NULL,
    rule          TEXT NOT NULL,
    cell          TEXT NOT NULL,
    other         TEXT NOT NULL,
    channel       INTEGER NOT NULL,
    other_channel INTEGER NOT NULL,
    required      INTEGER NOT NULL,
    message       TEXT NOT NULL,
    PRIMARY KEY (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

-- Where a plan's baseline broke the rules that the plan was made under.
CREATE TABLE baseline_faults (
    plan_id       INTEGER NOT NULL REFERENCES plans (id),
    ordinal       INTEGER NOT NULL,
    rule          TEXT NOT NULL,
    cell          TEXT NOT NULL,
    other         TEXT NOT NULL,
    channel       INTEGER NOT NULL,
    other_channel INTEGER NOT NULL,
    required      INTEGER NOT NULL,
    message       TEXT NOT NULL,
    PRIMARY KEY (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

-- Why a channel of the baseline had to change. Other is the cell in its way, and
-- root the cell whose added channel began the chain.
CREATE TABLE plan_retunes (
    plan_id       INTEGER NOT NULL REFERENCES plans (id),
    ordinal       INTEGER NOT NULL,
    cell          TEXT NOT NULL,
    channel       INTEGER NOT NULL,
    new_channel   INTEGER,
    kind          TEXT NOT NULL,
    other         TEXT,
    other_channel INTEGER,
    rule          TEXT,
    required      INTEGER,
    root          TEXT,
    root_channel  INTEGER,
    message       TEXT NOT NULL,
    PRIMARY KEY (plan_id, ordinal),
    CHECK ((other IS NULL) = (other_channel IS NULL)),
    CHECK ((root IS NULL) = (root_channel IS NULL))
) STRICT, WITHOUT ROWID;

-- Cells that are proven impossible to serve together.
CREATE TABLE obstacle_cells (
    plan_id INTEGER NOT NULL REFERENCES plans (id),
    ordinal INTEGER NOT NULL,
    cell    TEXT NOT NULL,
    PRIMARY KEY (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

-- Lower bounds on a plan's span, highest first, and the cells that prove each.
CREATE TABLE plan_bounds (
    plan_id     INTEGER NOT NULL REFERENCES plans (id),
    ordinal     INTEGER NOT NULL,
    method      TEXT NOT NULL,
    value       INTEGER NOT NULL CHECK (value >= 0),
    explanation TEXT NOT NULL,
    PRIMARY KEY (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE bound_cells (
    plan_id INTEGER NOT NULL,
    bound   INTEGER NOT NULL,
    ordinal INTEGER NOT NULL,
    cell    TEXT NOT NULL,
    PRIMARY KEY (plan_id, bound, ordinal),
    FOREIGN KEY (plan_id, bound) REFERENCES plan_bounds (plan_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE on_air (
    network_id INTEGER PRIMARY KEY REFERENCES networks (id),
    plan_id    INTEGER NOT NULL,
    since      TEXT NOT NULL,
    FOREIGN KEY (network_id, plan_id) REFERENCES plans (network_id, id)
) STRICT;

-- Each claim raises attempt, and only the newest claim may finish the run.
CREATE TABLE runs (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    recipe_id    INTEGER NOT NULL UNIQUE REFERENCES recipes (id),
    state        TEXT NOT NULL CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
    asked        TEXT NOT NULL DEFAULT '' CHECK (asked IN ('', 'stop', 'cancel')),
    attempt      INTEGER NOT NULL DEFAULT 0,
    plan_id      INTEGER REFERENCES plans (id),
    error        TEXT NOT NULL DEFAULT '',
    created_at   TEXT NOT NULL,
    started_at   TEXT,
    -- The solving time used so far, over all attempts.
    spent_ns     INTEGER NOT NULL DEFAULT 0,
    finished_at  TEXT,
    -- The run whose plan becomes this one's baseline.
    after_run_id INTEGER REFERENCES runs (id),
    -- Set for a run that makes this plan's tradeoff, and no plan.
    tradeoff_of  INTEGER REFERENCES plans (id),
    CHECK ((state = 'done' AND tradeoff_of IS NULL) = (plan_id IS NOT NULL))
) STRICT;

CREATE INDEX runs_by_state ON runs (state);

-- The best plan of a run that has yet to end: in JSON, the solver's channels for each cell.
CREATE TABLE run_checkpoints (
    run_id   INTEGER PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    channels TEXT NOT NULL
) STRICT;

CREATE TABLE run_progress (
    run_id        INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    elapsed_ns    INTEGER NOT NULL,
    unmet         INTEGER NOT NULL,
    span          INTEGER NOT NULL,
    span_bound    INTEGER NOT NULL,
    retunes       INTEGER NOT NULL,
    retunes_bound INTEGER NOT NULL,
    interference  REAL NOT NULL,
    interference_bound REAL NOT NULL,
    PRIMARY KEY (run_id, elapsed_ns)
) STRICT, WITHOUT ROWID;

CREATE TABLE tradeoffs (
    run_id             INTEGER PRIMARY KEY REFERENCES runs (id),
    profile_top        INTEGER,
    profile_too_narrow INTEGER NOT NULL CHECK (profile_too_narrow IN (0, 1))
) STRICT;

CREATE TABLE tradeoff_points (
    run_id          INTEGER NOT NULL REFERENCES tradeoffs (run_id),
    ordinal         INTEGER NOT NULL,
    highest_channel INTEGER NOT NULL,
    retunes         INTEGER NOT NULL,
    retunes_bound   INTEGER NOT NULL,
    unmet           INTEGER NOT NULL,
    PRIMARY KEY (run_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE tradeoff_warnings (
    run_id  INTEGER NOT NULL REFERENCES tradeoffs (run_id),
    ordinal INTEGER NOT NULL,
    message TEXT NOT NULL,
    PRIMARY KEY (run_id, ordinal)
) STRICT, WITHOUT ROWID;

CREATE VIEW recipe_details AS
SELECT r.id, r.network_version_id, r.profile_version_id, r.snapshot_version_id, r.baseline_id,
    r.time_ns, r.steps, r.stop_at, r.seed, r.threads, r.channels, r.uniform_demand, r.max_retunes,
    r.algorithm, r.note, r.author,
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

CREATE VIEW assignments AS
SELECT a.plan_id, c.name AS cell, a.channel, a.locked,
    CASE WHEN p.has_roles = 0 THEN NULL WHEN a.ordinal = 0 THEN 'control' ELSE 'traffic' END AS role
FROM plan_channels a
JOIN plan_cells c ON c.plan_id = a.plan_id AND c.ordinal = a.cell
JOIN plans p ON p.id = a.plan_id;

CREATE VIEW neighbor_names AS
SELECT n.network_version_id, n.ordinal, a.name AS cell, b.name AS neighbor
FROM neighbors n
JOIN cells a ON a.network_version_id = n.network_version_id AND a.ordinal = n.cell
JOIN cells b ON b.network_version_id = n.network_version_id AND b.ordinal = n.neighbor;

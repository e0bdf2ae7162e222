-- +goose Up

-- A version's rules, as profile.toml. With a column or a table for each rule,
-- every new rule needed a new format.
ALTER TABLE profile_versions ADD COLUMN rules TEXT NOT NULL DEFAULT '';

-- The pieces of each text, in the order of layer, part and item. Layer -1 is the profile itself.
CREATE TABLE profile_lines (
    version INTEGER NOT NULL,
    layer   INTEGER NOT NULL,
    part    INTEGER NOT NULL,
    item    INTEGER NOT NULL,
    text    TEXT NOT NULL,
    PRIMARY KEY (version, layer, part, item)
) STRICT, WITHOUT ROWID;

-- What stands before the name of each table. A JSON string is a TOML string, but for DEL.
CREATE VIEW profile_prefixes AS
SELECT id AS version, -1 AS layer, '' AS prefix FROM profile_versions
UNION ALL
SELECT profile_version_id, ordinal, 'layers.' || replace(json_quote(name), char(127), '\u007F') || '.' FROM layers;

INSERT INTO profile_lines
SELECT version, layer, 0, 0, concat('[', rtrim(prefix, '.'), ']') FROM profile_prefixes WHERE layer >= 0;

-- Here and below, group_concat keeps the order of its subquery.
INSERT INTO profile_lines
SELECT v.id, -1, 1, 0, concat('separation = [', (
    SELECT group_concat(separation, ', ') FROM (SELECT separation FROM hop_rules WHERE profile_version_id = v.id ORDER BY hops)
), ']') FROM profile_versions v;

-- Channels so far apart may serve cells beyond the most hops that need more than that.
-- Reuse distances reach at most 1000 hops.
WITH RECURSIVE gaps (version, apart, spacing) AS (
    SELECT v.id, 0, h.separation FROM profile_versions v JOIN hop_rules h ON h.profile_version_id = v.id AND h.hops = 0
    WHERE v.as_reuse = 1 AND NOT EXISTS (SELECT 1 FROM hop_rules WHERE profile_version_id = v.id AND hops > 1000 AND separation > 0)
    UNION ALL
    SELECT version, apart + 1, spacing FROM gaps WHERE apart + 1 < spacing
)
INSERT OR REPLACE INTO profile_lines
SELECT v.id, -1, 1, 0, concat('reuse = [', (
    SELECT group_concat(reach, ', ') FROM (
        SELECT (SELECT max(hops) FROM hop_rules WHERE profile_version_id = v.id AND separation > apart) AS reach
        FROM gaps WHERE version = v.id ORDER BY apart
    )
), ']') FROM profile_versions v WHERE v.id IN (SELECT version FROM gaps);

INSERT INTO profile_lines
SELECT id, -1, 2, 0, 'same_site = ' || same_site FROM profile_versions WHERE same_site <> 0
UNION ALL SELECT id, -1, 3, 0, 'channels = ' || json_quote(channels) FROM profile_versions WHERE channels <> ''
UNION ALL SELECT profile_version_id, ordinal, 3, 0, 'channels = ' || json_quote(channels) FROM layers WHERE channels <> ''
UNION ALL SELECT id, -1, 4, 0, 'band = ' || json_quote(band) FROM profile_versions WHERE band <> ''
UNION ALL SELECT profile_version_id, ordinal, 4, 0, 'band = ' || json_quote(band) FROM layers WHERE band <> ''
UNION ALL SELECT id, -1, 5, 0, 'intermodulation = ' || json_quote(intermodulation) FROM profile_versions WHERE intermodulation <> '';

-- Whole hertz with an exponent stay exact.
INSERT INTO profile_lines
SELECT version, layer, 6, 0, concat_ws(char(10),
    '[' || prefix || 'raster]', 'first_channel = ' || first_channel, 'first_mhz = ' || first_hz || 'e-6',
    'step_khz = ' || step_hz || 'e-3', 'duplex_mhz = ' || duplex_hz || 'e-6')
FROM (
    SELECT profile_version_id AS version, -1 AS layer, first_channel, first_hz, step_hz, duplex_hz FROM rasters
    UNION ALL SELECT * FROM layer_rasters
) AS r JOIN profile_prefixes USING (version, layer);

-- concat_ws leaves out a null, and so an empty pool.
INSERT INTO profile_lines
SELECT version, layer, 7, 0, concat_ws(char(10),
    '[' || prefix || 'control]', 'channels = "' || nullif(channels, '') || '"',
    'traffic_channels = "' || nullif(traffic_channels, '') || '"',
    'handover = [' || concat_ws(', ', control_to_control, control_to_traffic, traffic_to_control, traffic_to_traffic) || ']')
FROM (
    SELECT profile_version_id AS version, -1 AS layer, channels, traffic_channels,
        control_to_control, control_to_traffic, traffic_to_control, traffic_to_traffic FROM control_rules
    UNION ALL SELECT * FROM layer_control_rules
) AS c JOIN profile_prefixes USING (version, layer);

-- quote writes a real with enough digits to read back the same.
INSERT INTO profile_lines
SELECT version, layer, 8, 0, '[' || prefix || 'traffic]' || char(10) || 'blocking = ' || quote(blocking)
FROM (
    SELECT profile_version_id AS version, -1 AS layer, blocking FROM traffic_rules
    UNION ALL SELECT * FROM layer_traffic_rules
) AS t JOIN profile_prefixes USING (version, layer);

CREATE VIEW profile_circuits AS
SELECT profile_version_id AS version, -1 AS layer, channels, circuits FROM traffic_circuits
UNION ALL SELECT profile_version_id, layer, channels, circuits FROM layer_traffic_circuits;

INSERT INTO profile_lines
SELECT version, layer, 9, channels, concat('    ', circuits, ',') FROM profile_circuits
UNION ALL SELECT version, layer, 9, 0, 'circuits = [' FROM profile_circuits GROUP BY version, layer
UNION ALL SELECT version, layer, 9, max(channels) + 1, ']' FROM profile_circuits GROUP BY version, layer;

INSERT INTO profile_lines
SELECT profile_version_id, -1, 10, ordinal,
    concat_ws(char(10), '[[distance]]', 'within = ' || quote(closer_than), 'separation = ' || separation)
FROM distance_rules;

UPDATE profile_versions SET rules = (
    SELECT group_concat(text, char(10))
    FROM (SELECT text FROM profile_lines WHERE version = profile_versions.id ORDER BY layer, part, item)
);

DROP VIEW profile_prefixes;
DROP VIEW profile_circuits;
DROP TABLE profile_lines;
DROP TABLE layer_traffic_circuits;
DROP TABLE layer_traffic_rules;
DROP TABLE layer_control_rules;
DROP TABLE layer_rasters;
DROP TABLE layers;
DROP TABLE traffic_circuits;
DROP TABLE traffic_rules;
DROP TABLE control_rules;
DROP TABLE rasters;
DROP TABLE distance_rules;
DROP TABLE hop_rules;
ALTER TABLE profile_versions DROP COLUMN same_site;
ALTER TABLE profile_versions DROP COLUMN channels;
ALTER TABLE profile_versions DROP COLUMN as_reuse;
ALTER TABLE profile_versions DROP COLUMN band;
ALTER TABLE profile_versions DROP COLUMN intermodulation;

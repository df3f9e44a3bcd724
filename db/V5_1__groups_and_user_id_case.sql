-- A member's group in the Moodle worksheet that was imported last, and that name as a zip spells it.
ALTER TABLE member ADD COLUMN group_name text, ADD COLUMN group_key text;
CREATE INDEX member_by_group ON member (course_id, group_key) WHERE group_key IS NOT NULL;

-- A group's files get a line for each member. The lines share a position, and are numbered from 0.
ALTER TABLE batch_line ADD COLUMN part integer NOT NULL DEFAULT 0,
    DROP CONSTRAINT batch_line_pkey, ADD PRIMARY KEY (batch_id, position, part);

-- Moodle numbers groups and participants separately, so only the name tells group 37 from participant 37.
ALTER TABLE unlinked DROP CONSTRAINT unlinked_course_id_kind_value_key,
    -- Whether their zip has the same name with another id too.
    ADD COLUMN name_is_shared boolean NOT NULL DEFAULT false;
CREATE UNIQUE INDEX unlinked_by_id ON unlinked (course_id, kind, value, (CASE kind WHEN 'moodle' THEN name ELSE '' END));

-- User ids are looked up in any case. This is not unique, since users who differ only by case may exist already.
CREATE INDEX account_by_lower_id ON account (lower(id));
CREATE INDEX member_by_address ON member (lower(email)) WHERE email IS NOT NULL;

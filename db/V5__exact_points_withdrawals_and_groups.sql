-- Flyway checks this file against databases in use: once released, change the schema in a new migration.

-- ── Points

-- The score before it is cut to a few decimals. Earlier results have none, and keep their points until a regrade.
ALTER TABLE result ADD COLUMN fraction double precision;
ALTER TABLE regrade_result ADD COLUMN fraction double precision;

-- ── Attempts

ALTER TABLE attempt
    -- The first half of the submission's SHA-256, which shows an unchanged answer. Earlier attempts have none.
    ADD COLUMN digest    uuid,
    -- Whether the student had handed in the same bytes before, so that it used up no attempt.
    ADD COLUMN unchanged boolean NOT NULL DEFAULT false,
    -- Set when the zip that it came from is withdrawn. It is then kept, but has no part in any grade.
    ADD COLUMN withdrawn boolean NOT NULL DEFAULT false;

-- One expression, so that no other index can serve a look-up by key, whatever the planner's statistics say.
DROP INDEX attempt_by_key;
CREATE UNIQUE INDEX attempt_by_key
    ON attempt ((exercise_id::text || ' ' || student_id || ' ' || submitted_by || ' ' || idempotency_key))
    WHERE idempotency_key IS NOT NULL;

ALTER TABLE grade
    -- Of the attempt that counts.
    ADD COLUMN fraction        double precision,
    ADD COLUMN digest          uuid,
    -- The digests of the readable attempts, and the time of the latest attempt. With these, a new attempt updates the
    -- grade without reading the earlier ones.
    ADD COLUMN answers         uuid[] NOT NULL DEFAULT '{}',
    ADD COLUMN last_attempt_at timestamptz;

-- Attempts from before an assignment opens do not count. Those that counted already stay, until the assignment's
-- opening time or its exercises are changed.
ALTER TABLE assignment ADD COLUMN keeps_early_attempts boolean NOT NULL DEFAULT false;
UPDATE assignment a SET keeps_early_attempts = true
WHERE EXISTS (SELECT FROM exercise e JOIN attempt t ON t.exercise_id = e.id
    WHERE e.assignment_id = a.id AND t.submitted_at < a.opens_at);
-- The update queued a deferred trigger, which must run before a later statement may alter the table.
SET CONSTRAINTS ALL IMMEDIATE;

-- The programs that all students of an interpreter exercise share. They were stored as their first viewer's variant.
CREATE TABLE common_suite (
    exercise_id      bigint  NOT NULL,
    exercise_version integer NOT NULL,
    suite            text    NOT NULL,
    PRIMARY KEY (exercise_id, exercise_version),
    FOREIGN KEY (exercise_id, exercise_version) REFERENCES exercise_version
);
INSERT INTO common_suite
SELECT DISTINCT ON (t.exercise_id, t.exercise_version) t.exercise_id, t.exercise_version, t.goal
FROM variant t JOIN exercise_version v ON (v.exercise_id, v.version) = (t.exercise_id, t.exercise_version)
WHERE v.kind = 'interpreter'
ORDER BY t.exercise_id, t.exercise_version, t.created_at;
CREATE TRIGGER immutable BEFORE UPDATE ON common_suite FOR EACH ROW EXECUTE FUNCTION refuse_update();

-- ── Batches

-- Attempts are stored only in the stage 'applied'.
ALTER TABLE batch ADD COLUMN stage text NOT NULL DEFAULT 'applied'
    CHECK (stage IN ('checking', 'held', 'preview', 'applied', 'withdrawn'));

-- The attempt that holds this line's file. Two uploads of one file share an attempt.
ALTER TABLE batch_line ADD COLUMN attempt_id uuid;
UPDATE batch_line SET attempt_id = substring(line FROM '"attempt": ?"([0-9a-f-]{36})"')::uuid WHERE student_id IS NOT NULL;
CREATE INDEX batch_line_by_attempt ON batch_line (attempt_id);

-- ── Tokens

-- The API token with which a change was asked for. A browser's session is not recorded.
ALTER TABLE grade_change ADD COLUMN token_id uuid;
ALTER TABLE batch ADD COLUMN token_id uuid;
ALTER TABLE regrade ADD COLUMN token_id uuid;

-- The API token with which this token or link was made.
ALTER TABLE token ADD COLUMN made_with uuid;

-- Whoever stops being an instructor loses the tokens and links that they issued for others, and those made with them.
CREATE FUNCTION instructor_left() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF (TG_OP = 'DELETE' OR NEW.role <> 'instructor')
            AND NOT (SELECT administrator FROM account WHERE id = OLD.account_id) THEN
        WITH RECURSIVE lost AS (
            SELECT id FROM token
            WHERE course_id = OLD.course_id AND issued_by = OLD.account_id AND account_id <> OLD.account_id
            UNION
            SELECT t.id FROM token t JOIN lost ON t.made_with = lost.id)
        UPDATE token SET revoked_at = now() WHERE id IN (SELECT id FROM lost) AND revoked_at IS NULL;
    END IF;
    RETURN NULL;
END
$$;
CREATE TRIGGER revoke_tokens AFTER UPDATE OF role OR DELETE ON member FOR EACH ROW WHEN (OLD.role = 'instructor')
    EXECUTE FUNCTION instructor_left();

-- ── The outbox

-- A changed grade finds its links by index, and no longer reads all the links and exercises of its course.
CREATE INDEX resource_link_by_exercise ON resource_link (exercise_id);
CREATE INDEX resource_link_by_assignment ON resource_link (assignment_id);
-- Queues one student's grade for each link to the exercise. With `again`, it is sent even if the LMS has accepted it before.
-- It is a loop so that a course with no LMS pays for one small query, and for no insert.
CREATE FUNCTION queue_grade(of_exercise bigint, of_student text, again boolean) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    link bigint;
BEGIN
    FOR link IN
        SELECT id FROM resource_link WHERE exercise_id = of_exercise
        UNION ALL
        SELECT id FROM resource_link WHERE assignment_id = (SELECT assignment_id FROM exercise WHERE id = of_exercise)
    LOOP
        INSERT INTO passback AS p (link_id, student_id) VALUES (link, of_student)
        ON CONFLICT (link_id, student_id) DO UPDATE
        SET revision = p.revision + 1, due_at = now(), confirmed = CASE WHEN NOT again THEN p.confirmed END;
    END LOOP;
END
$$;
CREATE OR REPLACE FUNCTION grade_changed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM queue_grade(NEW.exercise_id, NEW.student_id, false);
    RETURN NULL;
END
$$;

-- ── Groups, and user ids in any case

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

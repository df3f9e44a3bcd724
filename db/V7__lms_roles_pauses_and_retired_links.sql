-- Flyway checks this file against databases in use: once released, change the schema in a new migration.

-- Until when the LMS has asked not to be called.
ALTER TABLE platform ADD COLUMN paused_until timestamptz;

-- The product_family_code of the course's latest launch, such as 'moodle'.
ALTER TABLE context ADD COLUMN product_code text;

-- Whether the LMS has deleted the link's gradebook column. No grade is sent for such a link.
ALTER TABLE resource_link ADD COLUMN retired boolean NOT NULL DEFAULT false;

-- For an LTI id: the roles that the latest launch and the latest roster gave, which need not agree.
ALTER TABLE outside_id ADD COLUMN launch_role text, ADD COLUMN roster_role text;
UPDATE outside_id o SET launch_role = m.role FROM member m
WHERE (m.course_id, m.account_id) = (o.course_id, o.account_id) AND o.kind = 'lti' AND m.role <> 'student';

-- An LMS may accept a grade and still show another.
UPDATE passback SET detail = replace(detail, 'The LMS has ', 'The LMS accepted ') WHERE state = 'sent';

-- A new attempt sends the grade again even if it is unchanged, since the LMS may have lost it, as in a course reset.
CREATE FUNCTION attempt_added() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM queue_grade(NEW.exercise_id, NEW.student_id, true);
    RETURN NULL;
END
$$;
CREATE TRIGGER passback AFTER UPDATE ON grade FOR EACH ROW
    WHEN (NEW.points IS NOT NULL AND NEW.last_attempt_at IS DISTINCT FROM OLD.last_attempt_at)
    EXECUTE FUNCTION attempt_added();

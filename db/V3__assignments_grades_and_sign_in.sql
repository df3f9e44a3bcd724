-- Flyway checks this file against databases in use: once released, change the schema in a new migration.

-- ── Signing in

-- A browser's session and a one-time link are tokens too. A `welcome` session came from a link, and may set a password.
ALTER TABLE token
    ADD COLUMN kind       text NOT NULL DEFAULT 'api' CHECK (kind IN ('api', 'session', 'welcome', 'invitation')),
    ADD COLUMN expires_at timestamptz,
    ADD COLUMN revoked_at timestamptz;

-- A password that was set through an instructor's link opens that course alone.
CREATE TABLE password (
    account_id identifier NOT NULL REFERENCES account,
    course_id  identifier REFERENCES course,
    hash       text       NOT NULL
);
CREATE UNIQUE INDEX password_by_account ON password (account_id, coalesce(course_id, ''));

-- ── The roster

ALTER TABLE course ADD COLUMN time_zone text NOT NULL DEFAULT 'UTC';
ALTER TABLE member ADD COLUMN name text, ADD COLUMN email text;

-- What other systems call a member. Each course keeps its own, since its instructors write them.
CREATE TABLE outside_id (
    course_id  identifier NOT NULL,
    kind       text       NOT NULL,
    value      text       NOT NULL,
    account_id identifier NOT NULL,
    PRIMARY KEY (course_id, kind, value),
    FOREIGN KEY (course_id, account_id) REFERENCES member ON DELETE CASCADE
);
CREATE INDEX outside_id_by_member ON outside_id (course_id, account_id);

-- Someone from a roster, a zip or a launch who matched no member.
CREATE TABLE unlinked (
    id         uuid       PRIMARY KEY DEFAULT gen_random_uuid(),
    course_id  identifier NOT NULL REFERENCES course,
    kind       text       NOT NULL,
    value      text       NOT NULL,
    name       text       NOT NULL,
    -- The account in which they work meanwhile, if they came by a launch.
    account_id identifier REFERENCES account,
    -- Set once they are linked, while their files are still to be graded.
    linked_to  identifier REFERENCES account,
    UNIQUE (course_id, kind, value)
);

CREATE TABLE unlinked_work (
    unlinked_id uuid    NOT NULL REFERENCES unlinked ON DELETE CASCADE,
    batch_id    uuid    NOT NULL REFERENCES batch,
    position    integer NOT NULL,
    late        boolean NOT NULL,
    submission  bytea   NOT NULL,
    PRIMARY KEY (batch_id, position)
);
CREATE INDEX unlinked_work_by_owner ON unlinked_work (unlinked_id);

ALTER TABLE batch ADD COLUMN idempotency_key text COLLATE "C", ADD COLUMN digest bytea;
CREATE UNIQUE INDEX batch_by_key ON batch (exercise_id, created_by, idempotency_key);

-- Whose line it is, so that it can be exported and erased with them.
ALTER TABLE batch_line ADD COLUMN student_id identifier REFERENCES account;
UPDATE batch_line l SET student_id = a.student_id
FROM attempt a WHERE a.id = substring(l.line FROM '"attempt":"([0-9a-f-]{36})"')::uuid;

-- ── A course's own rules

CREATE TABLE rule_file (
    id         bigint      GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    course_id  identifier  NOT NULL REFERENCES course,
    name       identifier  NOT NULL,
    version    integer     NOT NULL CHECK (version > 0),
    source     text        NOT NULL,
    created_by identifier  NOT NULL REFERENCES account,
    created_at timestamptz NOT NULL DEFAULT now(),
    UNIQUE (course_id, name, version)
);
CREATE TRIGGER immutable BEFORE UPDATE ON rule_file FOR EACH ROW EXECUTE FUNCTION refuse_update();

-- A version sees the course's rule files up to this id, and no later one.
ALTER TABLE exercise_version ADD COLUMN rules_as_of bigint NOT NULL DEFAULT 0;

-- ── Assignments

CREATE TABLE assignment (
    id           bigint      GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    course_id    identifier  NOT NULL REFERENCES course,
    name         identifier  NOT NULL,
    title        text        NOT NULL,
    opens_at     timestamptz,
    due_at       timestamptz,
    -- Percent for each calendar day begun, and for how many such days work still counts.
    late_penalty numeric     NOT NULL CHECK (late_penalty BETWEEN 0 AND 100),
    late_days    integer     NOT NULL CHECK (late_days >= 0),
    attempts     integer     CHECK (attempts > 0),
    latest       boolean     NOT NULL,
    hold_scores  boolean     NOT NULL,
    show_answers boolean     NOT NULL,
    UNIQUE (course_id, name)
);
ALTER TABLE exercise
    ADD COLUMN assignment_id bigint REFERENCES assignment ON DELETE SET NULL,
    ADD COLUMN position      integer;

CREATE TABLE extension (
    assignment_id  bigint      NOT NULL REFERENCES assignment ON DELETE CASCADE,
    student_id     identifier  NOT NULL REFERENCES account,
    due_at         timestamptz,
    extra_attempts integer     NOT NULL CHECK (extra_attempts >= 0),
    excused        boolean     NOT NULL,
    PRIMARY KEY (assignment_id, student_id)
);

-- When a student first got the model answer. No later attempt counts, even if the deadline is then extended.
CREATE TABLE answer_seen (
    exercise_id bigint      NOT NULL REFERENCES exercise,
    student_id  identifier  NOT NULL REFERENCES account,
    seen_at     timestamptz NOT NULL,
    PRIMARY KEY (exercise_id, student_id)
);

-- A zip tells whether the LMS took a file for late, and not when it came. Null where submitted_at decides.
ALTER TABLE attempt ADD COLUMN marked_late boolean;
DROP TRIGGER immutable ON attempt;
UPDATE attempt a SET marked_late = l.line LIKE '%"late":true,"attempt":%'
FROM batch_line l WHERE a.id = substring(l.line FROM '"attempt":"([0-9a-f-]{36})"')::uuid;

-- When an instructor says that two accounts are one student, the attempts change hands, and may lose their key.
CREATE TRIGGER immutable BEFORE UPDATE OF id, exercise_id, exercise_version, submitted_by, submitted_at,
    submission, marked_late ON attempt FOR EACH ROW EXECUTE FUNCTION refuse_update();

-- ── Grades

CREATE TABLE override (
    exercise_id bigint     NOT NULL REFERENCES exercise,
    student_id  identifier NOT NULL REFERENCES account,
    points      numeric    NOT NULL CHECK (points >= 0),
    comment     text       NOT NULL,
    PRIMARY KEY (exercise_id, student_id)
);

-- Derived from results, policies and overrides, and derived again in each transaction that changes one of them.
-- It has no foreign keys, as it is written with every attempt and holds nothing of its own.
CREATE TABLE grade (
    exercise_id  bigint     NOT NULL,
    student_id   identifier NOT NULL,
    -- The readable attempts so far.
    used         integer    NOT NULL,
    -- The attempt that counts.
    attempt_id   uuid,
    submitted_at timestamptz,
    marked_late  boolean,
    readable     boolean,
    score        double precision,
    -- What it comes to. No points: nothing counts, or the student is excused.
    points       numeric,
    max_points   numeric    NOT NULL,
    overridden   boolean    NOT NULL,
    excused      boolean    NOT NULL,
    PRIMARY KEY (exercise_id, student_id)
);

-- The audit trail, and the feed. A reader of the feed gives committed rows their position, so none is passed over.
CREATE TABLE grade_change (
    id            bigint      GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    course_id     identifier  NOT NULL,
    position      bigint,
    exercise_id   bigint      NOT NULL,
    student_id    identifier  NOT NULL,
    points_before numeric,
    points        numeric,
    max_points    numeric     NOT NULL,
    excused       boolean     NOT NULL,
    attempt_id    uuid,
    cause         text        NOT NULL,
    actor         identifier,
    comment       text,
    changed_at    timestamptz NOT NULL DEFAULT now()
);
-- Kept apart from the rows, so that erasing the last of them cannot give its position out again.
ALTER TABLE course ADD COLUMN last_change bigint NOT NULL DEFAULT 0;
CREATE INDEX grade_change_by_position ON grade_change (course_id, position);
CREATE INDEX grade_change_by_student ON grade_change (student_id);
CREATE TRIGGER immutable BEFORE UPDATE OF course_id, exercise_id, student_id, points_before, points, max_points,
    excused, attempt_id, cause, actor, comment, changed_at ON grade_change
    FOR EACH ROW EXECUTE FUNCTION refuse_update();

-- So far there is no policy, so the best attempt counts, and of equals the first.
INSERT INTO grade
SELECT DISTINCT ON (a.exercise_id, a.student_id)
    a.exercise_id, a.student_id,
    count(*) FILTER (WHERE r.verdict <> 'unreadable') OVER (PARTITION BY a.exercise_id, a.student_id),
    a.id, a.submitted_at, a.marked_late, r.verdict <> 'unreadable', r.score,
    trim_scale(round(r.score::numeric * v.points, 4)), v.points, false, false
FROM attempt a
CROSS JOIN LATERAL (SELECT * FROM result WHERE attempt_id = a.id ORDER BY revision DESC LIMIT 1) r
CROSS JOIN LATERAL (SELECT * FROM exercise_version WHERE exercise_id = a.exercise_id ORDER BY version DESC LIMIT 1) v
ORDER BY a.exercise_id, a.student_id, r.verdict = 'unreadable', r.score DESC, a.submitted_at, a.id;

INSERT INTO grade_change (course_id, exercise_id, student_id, points, max_points, excused, attempt_id, cause, changed_at)
SELECT e.course_id, g.exercise_id, g.student_id, g.points, g.max_points, false, g.attempt_id, 'attempt', g.submitted_at
FROM grade g JOIN exercise e ON e.id = g.exercise_id ORDER BY g.submitted_at;

-- ── Regrading

CREATE TABLE regrade (
    id               uuid        PRIMARY KEY,
    exercise_id      bigint      NOT NULL,
    exercise_version integer     NOT NULL,
    state            text        NOT NULL CHECK (state IN ('previewing', 'ready', 'applying', 'applied', 'outdated')),
    -- Who asked for the preview, and then who applied it.
    actor            identifier  NOT NULL REFERENCES account,
    created_at       timestamptz NOT NULL DEFAULT now(),
    FOREIGN KEY (exercise_id, exercise_version) REFERENCES exercise_version
);
CREATE UNIQUE INDEX regrade_at_work ON regrade (exercise_id) WHERE state IN ('previewing', 'applying');

-- One student's grade before and after: first as foreseen, then as it came out.
CREATE TABLE regrade_line (
    regrade_id    uuid       NOT NULL REFERENCES regrade ON DELETE CASCADE,
    student_id    identifier NOT NULL REFERENCES account,
    applied       boolean    NOT NULL,
    points_before numeric,
    points        numeric,
    overridden    boolean    NOT NULL,
    note          text,
    PRIMARY KEY (regrade_id, student_id)
);

-- The results that a preview found. Applying it stores these very ones.
CREATE TABLE regrade_result (
    regrade_id        uuid             NOT NULL REFERENCES regrade ON DELETE CASCADE,
    attempt_id        uuid             NOT NULL REFERENCES attempt ON DELETE CASCADE,
    rules_fingerprint text             NOT NULL,
    grader_version    text             NOT NULL,
    verdict           text             NOT NULL,
    score             double precision NOT NULL,
    report            text             NOT NULL,
    full_report       text,
    PRIMARY KEY (attempt_id, regrade_id)
);

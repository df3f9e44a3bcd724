openapi: 3.1.0
info:
  title: Grader
  version: '1'
  description: |
    Courses, exercises, attempts and grades.

    A list is `{items, next}`, where `next` is the path of the following page, or null. An error is an RFC 9457 problem. Staff are a course's assistants and instructors. An administrator may do what an instructor may, in every course. To anyone outside a course, it and all in it answer 404.
servers:
- {url: /api/v1}
security:
- {token: []}
tags:
- {name: Attempts}
- {name: Grades}
- {name: Courses}
- {name: Exercises}
- {name: Assignments}
- {name: Accounts}
- {name: LTI}
- {name: Pages, description: What the web pages use. These routes may change with them.}
paths:
  /courses/{course}/exercises/{id}/attempts:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    post:
      tags: [Attempts]
      operationId: handInAnAttempt
      summary: Hand in an attempt
      description: A 201 means that it is on disk. A wrong or unreadable answer is an attempt too. With no attempt left it is a 409. For members;
        staff may name a student.
      parameters:
      - {$ref: '#/components/parameters/key'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                submission: {description: 'A string in any format, or the JSON tree itself'}
                student: {type: string}
              required: [submission]
              additionalProperties: false
            example:
              submission: / 7 + 1 1 => 3 by Div { 7 => 7 by Num {}; + 1 1 => 2 by Add { 1 => 1 by Num {}; 1 => 1 by Num {} } }
          multipart/form-data:
            schema:
              type: object
              properties: {file: {type: string, format: binary}, student: {type: string}}
      responses:
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/Attempt'}}}
        '202':
          description: A program is on disk, and waits for a compiler or a runtime that the service lacks.
          content: {application/json: {schema: {$ref: '#/components/schemas/WaitingAttempt'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Attempts]
      operationId: listAttempts
      summary: List attempts, newest first
      description: For students, their own; for staff, all.
      parameters:
      - {$ref: '#/components/parameters/limit'}
      - {$ref: '#/components/parameters/after'}
      - {$ref: '#/components/parameters/student'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Attempt'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /attempts/{id}:
    parameters:
    - {name: id, in: path, required: true, schema: {type: string}}
    get:
      tags: [Attempts]
      operationId: getAnAttempt
      summary: Get an attempt
      description: For its student, and staff.
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Attempt'}}}
        default: {$ref: '#/components/responses/Problem'}
  /attempts/{id}/submission:
    parameters:
    - {name: id, in: path, required: true, schema: {type: string}}
    get:
      tags: [Attempts]
      operationId: getWhatWasHandedIn
      summary: Get what was handed in
      description: For its student, and staff.
      responses:
        '200': {description: Done., content: {application/octet-stream: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /attempts/{id}/full-report:
    parameters:
    - {name: id, in: path, required: true, schema: {type: string}}
    get:
      tags: [Attempts]
      operationId: getTheReportWithNothingWithheld
      summary: Get the report with nothing withheld
      description: For staff.
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Report'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}/waiting-attempts:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    get:
      tags: [Attempts]
      operationId: listWaitingAttempts
      summary: List the programs that wait for a missing tool, oldest first
      description: For students, their own; for staff, all.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/WaitingAttempt'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}/batches:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    post:
      tags: [Attempts]
      operationId: gradeAClassZip
      summary: Grade a class's zip
      description: A zip in which no file fits the exercise is held, and not stored. The header Location names the batch. For staff.
      parameters:
      - {$ref: '#/components/parameters/preview'}
      - {$ref: '#/components/parameters/key'}
      requestBody:
        required: true
        content: {application/zip: {schema: {type: string, format: binary}}}
      responses:
        '202':
          description: Stored, and queued.
          content: {application/json: {schema: {$ref: '#/components/schemas/Batch'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Attempts]
      operationId: listTheLatest20Batches
      summary: List the latest 20 batches
      description: For staff.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Batch'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /batches/{id}:
    parameters:
    - {name: id, in: path, required: true, schema: {type: string}}
    get:
      tags: [Attempts]
      operationId: getABatch
      summary: Get a batch, with its progress or results
      description: For staff.
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Batch'}}}
        default: {$ref: '#/components/responses/Problem'}
  /batches/{id}/apply:
    parameters:
    - {name: id, in: path, required: true, schema: {type: string}}
    post:
      tags: [Attempts]
      operationId: applyABatch
      summary: Store the files of a previewed or held batch as attempts
      description: They are graded again, by the exercise as it now stands. For staff.
      responses:
        '202':
          description: Stored, and queued.
          content: {application/json: {schema: {$ref: '#/components/schemas/Batch'}}}
        default: {$ref: '#/components/responses/Problem'}
  /batches/{id}/withdraw:
    parameters:
    - {name: id, in: path, required: true, schema: {type: string}}
    post:
      tags: [Attempts]
      operationId: withdrawABatch
      summary: Take a batch's attempts out of the grades
      description: Staff can still read them. A file that another applied batch has too stays. For staff.
      parameters:
      - {$ref: '#/components/parameters/dryRun'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties: {id: {type: string, format: uuid}, impact: {$ref: '#/components/schemas/Impact'}}
                required: [id, impact]
        default: {$ref: '#/components/responses/Problem'}
  /check:
    post:
      tags: [Attempts]
      operationId: checkADerivation
      summary: Check a derivation, and store nothing
      description: For staff, and students of a course with practice.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                system: {type: string, description: 'A bundled name, or one of the course''s own'}
                course: {type: string}
                goal: {type: string}
                submission: {}
              required: [system, submission]
              additionalProperties: false
            example:
              system: calc
              submission: / 7 + 1 1 => 3 by Div { 7 => 7 by Num {}; + 1 1 => 2 by Add { 1 => 1 by Num {}; 1 => 1 by Num {} } }
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Report'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/gradebook:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Grades]
      operationId: getTheGradebook
      summary: Get the gradebook
      description: 'As CSV with Accept: text/csv. For staff; a student gets their own row.'
      responses:
        '200':
          description: Done.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Gradebook'}}
            text/csv: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/grades:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Grades]
      operationId: listOneStudentGrades
      summary: List one student's grades, with deadlines and attempts left
      description: For members; staff may name a student.
      parameters:
      - {$ref: '#/components/parameters/student'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Grade'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/grade-changes:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Grades]
      operationId: followChangesOfGrades
      summary: Follow changes of grades
      description: The feed and the audit trail. It misses no change, however commits overlap. For staff.
      parameters:
      - {$ref: '#/components/parameters/limit'}
      - {$ref: '#/components/parameters/after'}
      - {$ref: '#/components/parameters/student'}
      - {$ref: '#/components/parameters/exercise'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/GradeChange'}}
                  next: {type: [string, 'null']}
                  cursor: {type: integer, description: What to send as after next time}
                required: [items, next, cursor]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}/overrides/{user}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    put:
      tags: [Grades]
      operationId: setPointsByHand
      summary: Set points by hand
      description: For staff.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/ifNoneMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {points: {type: number}, comment: {type: string}}
              required: [points, comment]
              additionalProperties: false
            example: {points: 9.5, comment: Right but for a typo.}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Grade'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Grades]
      operationId: removeAnOverride
      summary: Remove an override
      description: For staff.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /courses/{course}/exercises/{id}/statistics:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    get:
      tags: [Grades]
      operationId: getTheStatisticsOfAnExercise
      summary: Get the statistics of an exercise
      description: For staff.
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Statistics'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}/regrades:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    post:
      tags: [Grades]
      operationId: previewARegrade
      summary: Preview a regrade
      description: The header Location names it. No grade changes until it is applied. For instructors.
      responses:
        '202':
          description: Stored, and queued.
          content: {application/json: {schema: {$ref: '#/components/schemas/Regrade'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Grades]
      operationId: listTheLatest20Regrades
      summary: List the latest 20 regrades
      description: For staff.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Regrade'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /regrades/{id}:
    parameters:
    - {name: id, in: path, required: true, schema: {type: string}}
    get:
      tags: [Grades]
      operationId: getARegrade
      summary: Get a regrade, with who gains or loses
      description: For staff.
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Regrade'}}}
        default: {$ref: '#/components/responses/Problem'}
  /regrades/{id}/apply:
    parameters:
    - {name: id, in: path, required: true, schema: {type: string}}
    post:
      tags: [Grades]
      operationId: applyARegrade
      summary: Apply a regrade
      description: For instructors.
      responses:
        '202':
          description: Stored, and queued.
          content: {application/json: {schema: {$ref: '#/components/schemas/Regrade'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses:
    get:
      tags: [Courses]
      operationId: listCourses
      summary: List courses
      description: For anyone with a token.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Enrolment'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    put:
      tags: [Courses]
      operationId: makeOrChangeACourse
      summary: Make or change a course
      description: For administrators; once it exists, its instructors too.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/ifNoneMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                title: {type: string}
                practice: {type: boolean}
                timeZone: {type: string, description: 'Left out, it stays as it is. At first it is UTC'}
              required: [title]
              additionalProperties: false
            example: {title: Programming Languages, timeZone: Europe/Helsinki}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Course'}}}
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/Course'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Courses]
      operationId: getACourse
      summary: Get a course
      description: For members.
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Course'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/run-mode:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    put:
      tags: [Courses]
      operationId: allowOrForbidRunningStudentsPrograms
      summary: Allow or forbid running students' programs
      description: For administrators.
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties: {allowed: {type: boolean}}
              additionalProperties: false
            example: {allowed: false}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {type: object, properties: {allowed: {type: boolean}}, required: [allowed]}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/members:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Courses]
      operationId: listMembers
      summary: List members
      description: For staff.
      parameters:
      - {$ref: '#/components/parameters/limit'}
      - {$ref: '#/components/parameters/after'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Member'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/members/{user}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    put:
      tags: [Courses]
      operationId: enrolSomeone
      summary: Enrol someone
      description: For instructors.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/ifNoneMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                role: {type: string, enum: [student, assistant, instructor]}
                name: {type: string}
                email: {type: string}
                ids:
                  type: object
                  additionalProperties: {type: string}
                  description: Outside ids to add, by kind
              required: [role]
              additionalProperties: false
            example: {role: student, name: Student 42}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Member'}}}
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/Member'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Courses]
      operationId: removeAMember
      summary: Remove a member
      description: Their attempts stay. For instructors.
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /courses/{course}/members/{user}/ids/{kind}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    - name: kind
      in: path
      required: true
      schema: {type: string}
      example: sis
    delete:
      tags: [Courses]
      operationId: takeBackAMemberOutsideIdsOfOneKind
      summary: Take back a member's outside ids of one kind
      description: For instructors.
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /courses/{course}/members/{user}/merge:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    post:
      tags: [Courses]
      operationId: mergeAMemberIntoAnother
      summary: Merge a member into another
      description: Their attempts and outside ids change hands. For instructors.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {user: {type: string, description: The member who stays}}
              required: [user]
              additionalProperties: false
            example: {user: s042}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Member'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/roster:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    post:
      tags: [Courses]
      operationId: importARoster
      summary: Import a roster
      description: For instructors. The file is CSV or an Excel workbook (.xlsx), which is told from its content.
      requestBody:
        required: true
        content:
          text/csv:
            schema: {type: string}
            example: |
              user,name,student number
              s042,Student 42,100042
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/RosterImport'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/unlinked:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Courses]
      operationId: listThePeopleWhoMatchNoMember
      summary: List the people who match no member
      description: For staff.
      parameters:
      - {$ref: '#/components/parameters/limit'}
      - {$ref: '#/components/parameters/after'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Unlinked'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/unlinked/{person}/link:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - {name: person, in: path, required: true, schema: {type: string}}
    post:
      tags: [Courses]
      operationId: linkSomeoneToAMember
      summary: Link someone to a member
      description: For instructors.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {user: {type: string}}
              required: [user]
              additionalProperties: false
            example: {user: s042}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Member'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/unlinked/{person}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - {name: person, in: path, required: true, schema: {type: string}}
    delete:
      tags: [Courses]
      operationId: dismissSomeone
      summary: Dismiss someone, with their waiting files
      description: For instructors.
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /courses/{course}/address-matches:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Courses]
      operationId: listAddressMatches
      summary: List the waiting people from an LMS who have a member's address
      description: For staff. An address counts only if one student from the LMS and one other student have it.
      responses:
        '200':
          description: All such pairs, in one page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/AddressMatch'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/address-matches/link:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    post:
      tags: [Courses]
      operationId: linkAddressMatches
      summary: Link each of those people to the member with their address
      description: For instructors. A pair that cannot be linked is left as it is, and the others are linked.
      responses:
        '200':
          description: How many were linked, and why any were not.
          content:
            application/json:
              schema:
                type: object
                properties:
                  linked: {type: integer}
                  refused: {type: array, items: {type: string}, description: A sentence for each pair that was not linked}
                required: [linked, refused]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Exercises]
      operationId: listExercises
      summary: List exercises
      description: For members; only staff see what is unreleased or not yet open.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Exercise'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercise-templates:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Exercises]
      operationId: listExerciseTemplates
      summary: List the kinds of exercise, each with an example
      description: For members.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        kind: {type: string}
                        title: {type: string}
                        example: {type: string, description: The lines of YAML that make a small working exercise of this kind}
                      required: [kind, title, example]
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    put:
      tags: [Exercises]
      operationId: publishAnExercise
      summary: Publish an exercise
      description: As YAML or JSON. It is solved first. For instructors.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/ifNoneMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: true
        content:
          application/yaml:
            schema: {type: string}
            example: |
              kind: derivation
              system: calc
              goal: "/ 7 + 1 1 => ?"
              points: 10
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/PublishedExercise'}}}
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/PublishedExercise'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Exercises]
      operationId: getATask
      summary: Get a task
      description: For members; staff may name a student.
      parameters:
      - {$ref: '#/components/parameters/student'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Task'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}/source:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    get:
      tags: [Exercises]
      operationId: getAnExerciseFile
      summary: Get an exercise's file
      description: For staff.
      parameters:
      - {$ref: '#/components/parameters/version'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties: {id: {type: string}, version: {type: integer}, source: {type: string}, etag: {$ref: '#/components/schemas/Etag'}}
                required: [id, version, source]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}/answer:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    get:
      tags: [Exercises]
      operationId: getAModelAnswer
      summary: Get a model answer
      description: For staff, and students once their assignment shows answers.
      parameters:
      - {$ref: '#/components/parameters/student'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties: {student: {type: string}, answer: {type: string}}
                required: [student, answer]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}/answer-views/{user}:
    parameters:
    - {name: course, in: path, required: true, schema: {type: string}, example: pl}
    - {name: id, in: path, required: true, schema: {type: string}, example: division}
    - {name: user, in: path, required: true, schema: {type: string}, example: s042}
    delete:
      tags: [Grades]
      operationId: forgetAnAnswerView
      summary: Let a student's attempts count although they have opened the model answer
      description: For instructors.
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /courses/{course}/exercises/{id}/suite:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    get:
      tags: [Exercises]
      operationId: getAnInterpreterExercisePrograms
      summary: Get an interpreter exercise's programs
      description: For members; in run mode only staff.
      parameters:
      - {$ref: '#/components/parameters/student'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {type: string}}
                  next: {type: [string, 'null']}
                required: [items, next]
            text/plain: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}/hints:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    post:
      tags: [Exercises]
      operationId: getHintsForTheHolesOfATree
      summary: Get hints for the holes of a tree
      description: For members, unless attempts are limited or scores held.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                submission: {}
                reveal: {type: string, enum: [rule, premises]}
                student: {type: string}
              required: [submission]
              additionalProperties: false
            example: {submission: '/ 7 + 1 1 => 3 ?'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Hint'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /exercise-schema:
    get:
      tags: [Exercises]
      operationId: getTheJsonSchemaOfAnExercise
      summary: Get the JSON Schema of an exercise
      description: For anyone with a token.
      responses:
        '200': {description: Done., content: {application/json: {schema: {type: object}}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/imports:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    post:
      tags: [Exercises]
      operationId: importFiles
      summary: Import files, all of them or none
      description: For instructors.
      parameters:
      - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                files:
                  type: object
                  additionalProperties: {type: string}
                  description: Texts by their file names. Beside exercises and rule files, they may be files that an exercise names
                bundled: {type: boolean}
              additionalProperties: false
            example: {files: {sum.yaml: "kind: derivation\nsystem: calc\ngoal: \"+ 1 2 => ?\"\n"}}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Import'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/rules:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Exercises]
      operationId: listRuleFiles
      summary: List rule files
      description: For staff.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/RuleFile'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/rules/{name}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: name
      in: path
      required: true
      schema: {type: string}
      example: own
    put:
      tags: [Exercises]
      operationId: publishARuleFile
      summary: Publish a rule file
      description: For instructors.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/ifNoneMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: true
        content: {text/plain: {schema: {type: string}, example: "system own\nextends calc\n"}}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  name: {type: string}
                  version: {type: integer}
                  exercises:
                    type: array
                    items: {type: string}
                    description: Those that got a new version with it
                  warnings: {type: array, items: {type: string}}
                  etag: {$ref: '#/components/schemas/Etag'}
                required: [name, version, exercises, warnings]
        '201':
          description: Made.
          content:
            application/json:
              schema:
                type: object
                properties:
                  name: {type: string}
                  version: {type: integer}
                  exercises:
                    type: array
                    items: {type: string}
                    description: Those that got a new version with it
                  warnings: {type: array, items: {type: string}}
                  etag: {$ref: '#/components/schemas/Etag'}
                required: [name, version, exercises, warnings]
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Exercises]
      operationId: getARuleFile
      summary: Get a rule file
      description: For staff.
      parameters:
      - {$ref: '#/components/parameters/version'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/RuleFile'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/assignments:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Assignments]
      operationId: listAssignments
      summary: List assignments
      description: For members; only staff see those that are not yet open.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Assignment'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/assignments/{assignment}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: assignment
      in: path
      required: true
      schema: {type: string}
      example: week-1
    put:
      tags: [Assignments]
      operationId: makeOrReplaceAnAssignment
      summary: Make or replace an assignment
      description: For instructors.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/ifNoneMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                title: {type: string}
                exercises: {type: array, items: {type: string}}
                opens: {type: string, description: 'With no offset, on the course''s clocks'}
                due: {type: string, description: 'With no offset, on the course''s clocks. A date alone means 23:59:59'}
                latePenalty: {type: number, description: Percent for each calendar day begun}
                lateDays: {type: integer}
                attempts: {type: integer}
                counts: {type: string, enum: [best, latest]}
                scores: {type: string, enum: [at-once, after-due]}
                answers: {type: string, enum: [never, after-due]}
              required: [exercises]
              additionalProperties: false
            example:
              title: Week 1
              exercises: [division]
              due: '2027-03-26T23:59:59'
              latePenalty: 10
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Assignment'}}}
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/Assignment'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Assignments]
      operationId: getAnAssignment
      summary: Get an assignment
      description: For members.
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Assignment'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Assignments]
      operationId: removeAnAssignment
      summary: Remove an assignment
      description: Its exercises and their attempts stay, under no policy. For instructors.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /courses/{course}/assignments/{assignment}/extensions:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: assignment
      in: path
      required: true
      schema: {type: string}
      example: week-1
    get:
      tags: [Assignments]
      operationId: listExtensions
      summary: List extensions
      description: For staff.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Extension'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/assignments/{assignment}/extensions/{user}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: assignment
      in: path
      required: true
      schema: {type: string}
      example: week-1
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    put:
      tags: [Assignments]
      operationId: grantAnExtension
      summary: Grant an extension, or excuse a student
      description: For instructors.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/ifNoneMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                due: {type: string, description: 'With no offset, on the course''s clocks. A date alone means 23:59:59'}
                extraAttempts: {type: integer}
                excused: {type: boolean}
                comment: {type: string}
              additionalProperties: false
            example: {due: '2027-03-29T23:59:59'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Extension'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Assignments]
      operationId: takeAnExtensionBack
      summary: Take an extension back
      description: For instructors.
      parameters:
      - {$ref: '#/components/parameters/ifMatch'}
      - {$ref: '#/components/parameters/dryRun'}
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /me:
    get:
      tags: [Accounts]
      operationId: getTheCaller
      summary: Get the caller
      description: For anyone with a token.
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Me'}}}
        default: {$ref: '#/components/responses/Problem'}
  /users/{user}/tokens:
    parameters:
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    post:
      tags: [Accounts]
      operationId: issueAToken
      summary: Issue a token
      description: For that user, and administrators.
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                expires: {type: string}
                course: {type: string, description: The one course that it is to open}
              additionalProperties: false
            example: {name: laptop}
      responses:
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/NewToken'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Accounts]
      operationId: listAUserTokens
      summary: List a user's tokens
      description: For that user, and administrators.
      parameters:
      - {$ref: '#/components/parameters/limit'}
      - {$ref: '#/components/parameters/after'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Token'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/members/{user}/tokens:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    post:
      tags: [Accounts]
      operationId: issueATokenForOneCourse
      summary: Issue a token for one course
      description: For instructors.
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties: {name: {type: string}, expires: {type: string}}
              additionalProperties: false
            example: {name: gradebook sync}
      responses:
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/NewToken'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/tokens:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [Accounts]
      operationId: listACourseTokens
      summary: List a course's tokens
      description: For instructors.
      parameters:
      - {$ref: '#/components/parameters/limit'}
      - {$ref: '#/components/parameters/after'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Token'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /tokens/{token}:
    parameters:
    - {name: token, in: path, required: true, schema: {type: string}}
    patch:
      tags: [Accounts]
      operationId: bringATokenExpiryForward
      summary: Bring a token's expiry forward
      description: For its user, administrators, and the instructors of its one course.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {expires: {type: string}}
              required: [expires]
              additionalProperties: false
            example: {expires: '2099-06-30T00:00:00Z'}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Token'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Accounts]
      operationId: revokeAToken
      summary: Revoke a token
      description: For its user, administrators, and the instructors of its one course.
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /users/{user}/invitations:
    parameters:
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    post:
      tags: [Accounts]
      operationId: issueASignInLink
      summary: Issue a sign-in link
      description: For administrators.
      responses:
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/SignInLink'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/members/{user}/invitations:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    post:
      tags: [Accounts]
      operationId: issueASignInLinkForOneCourse
      summary: Issue a sign-in link for one course
      description: For instructors.
      responses:
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/SignInLink'}}}
        default: {$ref: '#/components/responses/Problem'}
  /users/{user}/export:
    parameters:
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    get:
      tags: [Accounts]
      operationId: exportAUserData
      summary: Export a user's data
      description: For administrators.
      responses:
        '200': {description: Done., content: {application/json: {schema: {type: object}}}}
        default: {$ref: '#/components/responses/Problem'}
  /users/{user}:
    parameters:
    - name: user
      in: path
      required: true
      schema: {type: string}
      example: s042
    delete:
      tags: [Accounts]
      operationId: eraseAUser
      summary: Erase a user
      description: For administrators.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  rows: {type: object, additionalProperties: {type: integer}}
                  accountKept: {type: boolean}
                required: [rows, accountKept]
        default: {$ref: '#/components/responses/Problem'}
  /lti/platforms:
    get:
      tags: [LTI]
      operationId: listPlatforms
      summary: List platforms
      description: For administrators.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Platform'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /lti/platforms/{name}:
    parameters:
    - name: name
      in: path
      required: true
      schema: {type: string}
      example: own
    put:
      tags: [LTI]
      operationId: registerAPlatform
      summary: Register a platform
      description: For administrators.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                issuer: {type: string}
                clientId: {type: string}
                deploymentIds: {type: array, items: {type: string}}
                authUrl: {type: string}
                tokenUrl: {type: string}
                jwksUrl: {type: string}
                audience: {type: string}
                serviceOrigins:
                  type: array
                  items: {type: string}
                  description: Where its services are, if not at the origins above
              required: [issuer, clientId, deploymentIds, authUrl, tokenUrl, jwksUrl]
              additionalProperties: false
            example:
              issuer: https://lms.example
              clientId: Zk3p9Q
              deploymentIds: ['1']
              authUrl: https://lms.example/mod/lti/auth.php
              tokenUrl: https://lms.example/mod/lti/token.php
              jwksUrl: https://lms.example/mod/lti/certs.php
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Platform'}}}
        '201':
          description: Made.
          content: {application/json: {schema: {$ref: '#/components/schemas/Platform'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [LTI]
      operationId: removeAPlatformThatHasNoCourses
      summary: Remove a platform that has no courses
      description: For administrators.
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /lti/invitations:
    post:
      tags: [LTI]
      operationId: inviteAnLmsToRegisterItself
      summary: Invite an LMS to register itself
      description: For administrators.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {name: {type: string}, lms: {type: string, description: Its address}}
              required: [name, lms]
              additionalProperties: false
            example: {name: campus, lms: 'https://lms.example'}
      responses:
        '201':
          description: Made.
          content:
            application/json:
              schema:
                type: object
                properties:
                  name: {type: string}
                  url: {type: string}
                  expires: {type: string, format: date-time}
                required: [name, url, expires]
        default: {$ref: '#/components/responses/Problem'}
  /lti/keys:
    post:
      tags: [LTI]
      operationId: rotateTheSigningKey
      summary: Rotate the signing key
      description: For administrators.
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                withdraw: {type: boolean, description: Whether to stop publishing the old keys at once}
              additionalProperties: false
            example: {withdraw: false}
      responses:
        '201':
          description: Made.
          content:
            application/json: {schema: {type: object, properties: {kid: {type: string}}, required: [kid]}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/lms:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    get:
      tags: [LTI]
      operationId: getACourseLinksInItsLms
      summary: Get a course's links in its LMS
      description: For staff.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  platform: {type: [string, 'null']}
                  roster: {type: boolean}
                  links:
                    type: array
                    items:
                      type: object
                      properties:
                        id: {type: integer}
                        title: {type: string}
                        kind: {type: string, enum: [exercise, assignment]}
                        target: {type: string}
                        states: {type: object, additionalProperties: {type: integer}}
                        retired: {type: boolean, description: 'Whether the LMS has deleted its column, so that no grade is sent.'}
                        advice: {type: [string, 'null']}
                      required: [id, title, kind, target, states, retired, advice]
                required: [platform, roster, links]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/lms/links/{link}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - {name: link, in: path, required: true, schema: {type: string}}
    get:
      tags: [LTI]
      operationId: listHowALinkGradesStand
      summary: List how a link's grades stand
      description: For staff.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Passback'}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [LTI]
      operationId: removeLink
      summary: Remove a link
      description: For instructors. No more grades are sent for it, unless it is launched again. No grade is deleted.
      responses:
        '204': {description: The link is removed.}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/lms/links/{link}/differences:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - {name: link, in: path, required: true, schema: {type: string}}
    get:
      tags: [LTI]
      operationId: listGradeDifferences
      summary: List the grades that differ in the LMS
      description: For instructors. It reads the link's column from the LMS, and answers 409 if the link has none.
      responses:
        '200':
          description: The students whose grade in the LMS is not the one here.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        student: {type: string}
                        name: {type: [string, 'null']}
                        here: {type: string, description: 'Such as "8 of 10", or "no grade".'}
                        lms: {type: string, description: 'The same, out of the maximum of the column in the LMS.'}
                      required: [student, name, here, lms]
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/lms/links/{link}/resend:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - {name: link, in: path, required: true, schema: {type: string}}
    post:
      tags: [LTI]
      operationId: sendGradesAgain
      summary: Send grades again
      description: For instructors.
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties: {student: {type: string}}
              additionalProperties: false
            example: {}
      responses:
        '202':
          description: Stored, and queued.
          content:
            application/json:
              schema: {type: object, properties: {queued: {type: integer}}, required: [queued]}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/lms/roster:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    post:
      tags: [LTI]
      operationId: fetchTheRosterFromTheLms
      summary: Fetch the roster from the LMS
      description: For instructors.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  listed: {type: integer}
                  added: {type: integer}
                  gone: {type: array, items: {type: string}}
                required: [listed, added, gone]
        default: {$ref: '#/components/responses/Problem'}
  /session:
    post:
      tags: [Pages]
      operationId: signIn
      summary: Sign in
      description: For anyone.
      parameters:
      - {$ref: '#/components/parameters/csrf'}
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                invitation: {type: string}
                user: {type: string}
                password: {type: string}
                course: {type: string}
              additionalProperties: false
            example: {user: s042, password: their own password}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Session'}}}
        default: {$ref: '#/components/responses/Problem'}
      security: []
    get:
      tags: [Pages]
      operationId: getTheSession
      summary: Get the session
      description: For anyone with a token.
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Session'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Pages]
      operationId: signOut
      summary: Sign out
      description: For anyone with a token.
      responses: {'204': {description: Done.}, default: {$ref: '#/components/responses/Problem'}}
  /session/password:
    put:
      tags: [Pages]
      operationId: setAPassword
      summary: Set a password
      description: For anyone with a token.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {current: {type: string}, password: {type: string}}
              required: [password]
              additionalProperties: false
            example: {current: the old password, password: a new password}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Session'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/exercises/{id}/drafts:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - name: id
      in: path
      required: true
      schema: {type: string}
      example: division
    post:
      tags: [Pages]
      operationId: drawADraft
      summary: Draw a draft, edit it and check it
      description: For members.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                submission: {}
                step: {type: integer, description: The step to edit}
                rule: {type: string}
                judgment: {type: string}
                condition: {type: string}
              required: [submission]
              additionalProperties: false
            example: {submission: '/ 7 + 1 1 => ? ?', step: 0, rule: Div}
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Draft'}}}
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/previews:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    post:
      tags: [Pages]
      operationId: previewAnExercise
      summary: Preview an exercise
      description: For instructors.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {source: {type: string}}
              required: [source]
              additionalProperties: false
            example: {source: "kind: derivation\nsystem: calc\ngoal: \"/ 7 + 1 1 => ?\"\npoints: 10\n"}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  task: {$ref: '#/components/schemas/Task'}
                  answer: {type: string}
                  warnings: {type: array, items: {type: string}}
                required: [task, answer, warnings]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/previews/drafts:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    post:
      tags: [Pages]
      operationId: answerAPreview
      summary: Answer a preview
      description: For instructors.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                source: {type: string}
                submission: {}
                step: {type: integer, description: The step to edit}
                rule: {type: string}
                judgment: {type: string}
                condition: {type: string}
              required: [source, submission]
              additionalProperties: false
            example:
              source: |
                kind: derivation
                system: calc
                goal: "/ 7 + 1 1 => ?"
                points: 10
              submission: / 7 + 1 1 => 3 by Div { 7 => 7 by Num {}; + 1 1 => 2 by Add { 1 => 1 by Num {}; 1 => 1 by Num {} } }
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Draft'}}}
        default: {$ref: '#/components/responses/Problem'}
  /playground/systems:
    get:
      tags: [Pages]
      operationId: listSystems
      summary: List systems
      description: For staff, and students of a course with practice.
      parameters:
      - {$ref: '#/components/parameters/inCourse'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {type: string}}
                  next: {type: [string, 'null']}
                required: [items, next]
        default: {$ref: '#/components/responses/Problem'}
  /playground/drafts:
    post:
      tags: [Pages]
      operationId: drawAndCheckADraftInAnySystem
      summary: Draw and check a draft in any system
      description: For staff, and students of a course with practice.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                system: {type: string}
                course: {type: string}
                rules: {type: string, description: The text of a rule file}
                goal: {type: string}
                submission: {}
                step: {type: integer, description: The step to edit}
                rule: {type: string}
                judgment: {type: string}
                condition: {type: string}
              required: [submission]
              additionalProperties: false
            example:
              system: calc
              submission: / 7 + 1 1 => 3 by Div { 7 => 7 by Num {}; + 1 1 => 2 by Add { 1 => 1 by Num {}; 1 => 1 by Num {} } }
      responses:
        '200':
          description: Done.
          content: {application/json: {schema: {$ref: '#/components/schemas/Draft'}}}
        default: {$ref: '#/components/responses/Problem'}
  /playground/derivations:
    post:
      tags: [Pages]
      operationId: deriveAGoal
      summary: Derive a goal
      description: For staff.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                system: {type: string}
                course: {type: string}
                rules: {type: string, description: The text of a rule file}
                goal: {type: string}
              required: [goal]
              additionalProperties: false
            example: {system: calc, goal: '+ 1 2 => ?'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {type: object, properties: {text: {type: string}}, required: [text]}
        default: {$ref: '#/components/responses/Problem'}
  /playground/traces:
    post:
      tags: [Pages]
      operationId: runAProgram
      summary: Run a program
      description: For staff.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                system: {type: string}
                course: {type: string}
                rules: {type: string, description: The text of a rule file}
                program: {type: string}
              required: [program]
              additionalProperties: false
            example: {system: uae, program: if true then false else true}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  program: {type: string}
                  steps: {type: array, items: {type: object}}
                  cut: {type: boolean}
                  outcome: {type: string}
                  reason: {type: array, items: {type: string}}
                required: [program, steps, cut, outcome, reason]
        default: {$ref: '#/components/responses/Problem'}
  /playground/rules:
    post:
      tags: [Pages]
      operationId: loadASystem
      summary: Load a system, and lint it
      description: For staff.
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                system: {type: string}
                course: {type: string}
                rules: {type: string, description: The text of a rule file}
                lint: {type: boolean}
              additionalProperties: false
            example: {system: calc}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties:
                  source: {type: string}
                  sheet: {type: object}
                  findings: {type: [array, 'null'], items: {type: object}}
                required: [source, sheet, findings]
        default: {$ref: '#/components/responses/Problem'}
  /courses/{course}/lms/deep-links/{request}:
    parameters:
    - name: course
      in: path
      required: true
      schema: {type: string}
      example: pl
    - {name: request, in: path, required: true, schema: {type: string}}
    get:
      tags: [Pages]
      operationId: getADeepLinkingRequest
      summary: Get a Deep Linking request
      description: For the instructor who began it.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {type: object, properties: {several: {type: boolean}, wholePoints: {type: boolean}}, required: [several]}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Pages]
      operationId: answerADeepLinkingRequest
      summary: Answer a Deep Linking request
      description: For the instructor who began it.
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                assignments: {type: array, items: {type: string}}
                exercises: {type: array, items: {type: string}}
              additionalProperties: false
            example: {exercises: [division]}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                properties: {url: {type: string}, jwt: {type: string}}
                required: [url, jwt]
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes: {token: {type: http, scheme: bearer}}
  parameters:
    limit:
      name: limit
      in: query
      description: The size of a page, from 1 to 200. It is 50 if left out.
      schema: {type: integer}
    after:
      name: after
      in: query
      description: Where the page starts. The link in next sets it.
      schema: {type: string}
    student:
      name: student
      in: query
      description: A member's user id.
      schema: {type: string}
    exercise:
      name: exercise
      in: query
      description: An exercise's id.
      schema: {type: string}
    version:
      name: version
      in: query
      description: An earlier version.
      schema: {type: integer}
    inCourse:
      name: course
      in: query
      description: A course whose own systems are listed too.
      schema: {type: string}
    key:
      name: Idempotency-Key
      in: header
      description: A retry with the same key gets the first answer. The same key with another body is a 422.
      schema: {type: string}
    ifMatch:
      name: If-Match
      in: header
      description: The etag that you read. If the thing has changed since, the answer is 412 and nothing is saved.
      schema: {type: string}
    ifNoneMatch:
      name: If-None-Match
      in: header
      description: With *, the answer is 412 if the thing exists already.
      schema: {type: string}
    dryRun:
      name: dryRun
      in: query
      description: Answer as usual, but save nothing.
      schema: {type: boolean}
    preview:
      name: preview
      in: query
      description: Grade the files and show who would gain or lose, but store no attempt until the batch is applied.
      schema: {type: boolean}
    csrf:
      name: X-CSRF-Token
      in: header
      description: Any value.
      schema: {type: string}
      required: true
  responses:
    Problem:
      description: A refusal. After a 429 or a 503, wait for the seconds in Retry-After.
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
  schemas:
    Problem:
      type: object
      properties:
        status: {type: integer}
        title: {type: string}
        detail: {type: string, description: 'What is wrong, for a person'}
        field: {type: string, description: 'The field, parameter or header at fault'}
        instance: {type: string}
      required: [status, detail]
      examples:
      - {status: 400, title: Bad Request, detail: '''role'' is required.', field: role}
    Etag:
      type: string
      description: Changes whenever the thing does. It is also the ETag header. Send it in If-Match.
    Impact:
      type: object
      description: What a change does to the grades.
      properties:
        gains: {type: integer}
        losses: {type: integer}
        changes:
          type: array
          description: The first 100, starting with the largest loss
          items:
            type: object
            properties:
              exercise: {type: string}
              student: {type: string}
              before: {type: [number, 'null']}
              after: {type: [number, 'null']}
            required: [exercise, student, before, after]
      required: [gains, losses, changes]
    Enrolment:
      type: object
      properties:
        course: {type: string}
        title: {type: string}
        role: {type: string, enum: [student, assistant, instructor]}
        practice: {type: boolean}
      required: [course, title, role, practice]
      examples:
      - {course: pl, title: Programming Languages, role: student, practice: false}
    Me:
      type: object
      properties:
        user: {type: string}
        administrator: {type: boolean}
        courses: {type: array, items: {$ref: '#/components/schemas/Enrolment'}}
      required: [user, administrator, courses]
    Session:
      type: object
      properties:
        user: {type: string}
        administrator: {type: boolean}
        course: {type: [string, 'null'], description: 'The one course that it opens, if it is limited'}
        fresh: {type: boolean, description: Whether it came from a link}
        csrf: {type: [string, 'null'], description: For the header X-CSRF-Token}
      required: [user, administrator, course, fresh, csrf]
    SignInLink:
      type: object
      properties:
        user: {type: string}
        course: {type: [string, 'null']}
        link: {type: string}
        expires: {type: string, format: date-time}
      required: [user, course, link, expires]
    NewToken:
      type: object
      properties:
        id: {type: string, format: uuid}
        token: {type: string, description: 'The secret, shown only now'}
        user: {type: string}
        course: {type: [string, 'null']}
        name: {type: [string, 'null']}
        expires: {type: [string, 'null'], format: date-time}
      required: [id, token, user, course, name, expires]
      examples:
      - id: 0b8f6c1e-3d2a-4c57-9a41-7e5d2f90c3ab
        token: grader_…
        user: lms
        course: pl
        name: gradebook sync
        expires: null
    Token:
      type: object
      properties:
        id: {type: string, format: uuid}
        user: {type: string}
        course: {type: [string, 'null']}
        name: {type: [string, 'null']}
        issuedBy: {type: string}
        issued: {type: string, format: date-time}
        expires: {type: [string, 'null'], format: date-time}
        revoked: {type: [string, 'null'], format: date-time}
      required: [id, user, course, name, issuedBy, issued, expires, revoked]
    Course:
      type: object
      properties:
        id: {type: string}
        title: {type: string}
        practice: {type: boolean}
        timeZone: {type: string}
        role:
          type: string
          enum: [student, assistant, instructor]
          description: The caller's
        etag: {$ref: '#/components/schemas/Etag'}
      required: [id, title, practice, timeZone, role]
      examples:
      - id: pl
        title: Programming Languages
        practice: false
        timeZone: Europe/Helsinki
        role: instructor
    Member:
      type: object
      properties:
        course: {type: string}
        user: {type: string}
        role: {type: string, enum: [student, assistant, instructor]}
        name: {type: [string, 'null']}
        email: {type: [string, 'null']}
        ids:
          type: object
          additionalProperties: {type: array, items: {type: string}}
          description: Outside ids, by kind
        etag: {$ref: '#/components/schemas/Etag'}
      required: [course, user, role, name, email, ids]
      examples:
      - course: pl
        user: s042
        role: student
        name: null
        email: null
        ids: {sis: ['100042'], canvas: ['4711']}
    Unlinked:
      type: object
      properties:
        id: {type: string, format: uuid}
        course: {type: string}
        kind: {type: string}
        value: {type: string}
        name: {type: string}
        account:
          type: [string, 'null']
          description: Where they work meanwhile, if they came from an LMS
        files: {type: integer}
      required: [id, course, kind, value, name, account, files]
    RosterImport:
      type: object
      properties:
        columns: {type: array, items: {type: string}, description: The titles that were read}
        added: {type: integer}
        updated: {type: integer}
        unlinked: {type: integer}
        linked: {type: integer}
        warnings:
          type: array
          items: {type: string}
          description: What to check, such as the encoding that was detected, or students who may be in the course twice
      required: [columns, added, updated, unlinked, linked, warnings]
    AddressMatch:
      type: object
      properties:
        person: {type: string, format: uuid, description: Their id among the people who match no member}
        name: {type: string, description: Their name in the LMS}
        address: {type: string}
        user: {type: string, description: The member with that address}
        userName: {type: [string, 'null']}
      required: [person, name, address, user, userName]
    KindInfo:
      type: object
      description: What a page needs to know about a kind of exercise.
      properties:
        title: {type: string}
        input:
          type: object
          description: How a student enters an answer.
          properties:
            widget: {type: string, enum: [tree, text, outcome, rules, steps, upload]}
            label: {type: string, description: The text box's label; empty if the widget has no box}
            height: {type: number, description: The text box's height in CSS rem}
            placeholder: {type: string}
            instructions: {type: [string, 'null'], description: Shown in place of the task's instructions if the widget is answered by clicking}
          required: [widget, label, height, placeholder, instructions]
        takesDerivation: {type: boolean, description: 'Whether the answer is a derivation, which can be drawn, checked as a draft and given hints'}
        hasSuite: {type: boolean, description: Whether students are graded on a test suite}
        showsFindingsInPlace: {type: boolean, description: Whether a report's lines and columns can be marked in the answer}
      required: [title, input, takesDerivation, hasSuite, showsFindingsInPlace]
    Exercise:
      type: object
      properties:
        id: {type: string}
        version: {type: integer}
        kind: {type: string}
        kindInfo: {$ref: '#/components/schemas/KindInfo'}
        title: {type: string}
        prompt: {type: [string, 'null']}
        system: {type: string}
        points: {type: number}
        released: {type: boolean}
        assignment: {type: [string, 'null']}
        loadError:
          type: string
          description: In the list for staff, if the exercise no longer loads. It has the file and line to mend. Until then, whatever needs the exercise's rules is a 409.
      required: [id, version, kind, title, prompt, system, points, released, assignment]
      examples:
      - id: division
        version: 1
        kind: derivation
        title: Division
        prompt: null
        system: calc
        points: 10
        released: true
        assignment: week-1
    PublishedExercise:
      type: object
      properties:
        id: {type: string}
        version: {type: integer}
        kind: {type: string}
        kindInfo: {$ref: '#/components/schemas/KindInfo'}
        title: {type: string}
        prompt: {type: [string, 'null']}
        system: {type: string}
        points: {type: number}
        released: {type: boolean}
        assignment: {type: [string, 'null']}
        warnings: {type: array, items: {type: string}}
        etag: {$ref: '#/components/schemas/Etag'}
        impact: {$ref: '#/components/schemas/Impact'}
      required: [id, version, kind, title, prompt, system, points, released, assignment, warnings]
    Task:
      type: object
      properties:
        id: {type: string}
        version: {type: integer}
        kind: {type: string}
        kindInfo: {$ref: '#/components/schemas/KindInfo'}
        title: {type: string}
        prompt: {type: [string, 'null']}
        system: {type: string}
        points: {type: number}
        released: {type: boolean}
        assignment: {type: [string, 'null']}
        feedback: {type: string, enum: [verdict, where, why, correction]}
        instructions: {type: string}
        goal: {type: [string, 'null']}
        given: {type: [string, 'null']}
        variant: {type: [string, 'null']}
        rules: {type: string, description: The grammar and rules as text}
        runs: {type: boolean, description: Whether a program is handed in}
      required: [id, version, kind, title, prompt, system, points, released, assignment, feedback, instructions, goal, given, variant, rules,
        runs]
    Import:
      type: object
      properties:
        exercises: {type: array, items: {$ref: '#/components/schemas/Exercise'}}
        created: {type: array, items: {type: string}}
        changed: {type: array, items: {type: string}, description: Those with a new version}
        rules: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
        impact: {$ref: '#/components/schemas/Impact'}
      required: [exercises, created, changed, rules, warnings]
    RuleFile:
      type: object
      properties:
        name: {type: string}
        version: {type: integer}
        createdBy: {type: string}
        createdAt: {type: string, format: date-time}
        source: {type: string}
        etag: {$ref: '#/components/schemas/Etag'}
      required: [name, version, createdBy, createdAt]
    Finding:
      type: object
      properties:
        severity: {type: string, enum: [error, warning]}
        code: {type: string}
        path: {type: [array, 'null'], items: {type: integer}}
        line: {type: integer}
        column: {type: integer}
        rule: {type: [string, 'null']}
        message: {type: string}
      required: [severity, path, line, column, message]
    WaitingAttempt:
      type: object
      properties:
        id: {type: string, format: uuid, description: The id of the attempt that it will become}
        course: {type: string}
        exercise: {type: string}
        student: {type: string}
        submittedAt: {type: string, format: date-time}
        waiting: {type: boolean, const: true}
        reason: {type: [string, 'null'], description: 'For staff, what the service lacks'}
      required: [id, course, exercise, student, submittedAt, waiting]
    Report:
      type: object
      properties:
        verdict: {type: string, enum: [unreadable, invalid, incomplete, valid]}
        score: {type: number}
        conclusion: {type: [string, 'null']}
        steps: {type: integer}
        findings: {type: array, items: {$ref: '#/components/schemas/Finding'}}
        truncated: {type: boolean}
        passed: {type: integer}
        total: {type: integer}
        counterexample: {type: object}
        suspects: {type: array, items: {type: object}}
        failures: {type: array, items: {type: object}, description: 'In the full report of an interpreter, every failing case'}
      required: [verdict, score, conclusion, steps, findings]
      examples:
      - verdict: invalid
        score: 0.8
        conclusion: / 7 + 1 1 ⇓ 4
        steps: 5
        findings:
        - severity: error
          code: wrong-result
          path: []
          line: 1
          column: 1
          rule: Div
          message: All else fits, but Div does not give 4 here.
    Hint:
      type: object
      properties:
        code: {type: string}
        path: {type: [array, 'null'], items: {type: integer}}
        line: {type: integer}
        column: {type: integer}
        message: {type: string}
      required: [code, path, line, column, message]
    Draft:
      type: object
      properties:
        text: {type: [string, 'null'], description: The text after an edit}
        sketch: {type: object, description: 'The tree, for the pages'}
        report:
          oneOf:
          - {$ref: '#/components/schemas/Report'}
          - {type: 'null'}
          description: Null if it may not be checked, or is not ready to be
        early:
          type: array
          items: {type: object}
          description: While results are open, the errors in the finished parts
      required: [text, sketch, report, early]
    Attempt:
      type: object
      properties:
        id: {type: string, format: uuid}
        course: {type: string}
        exercise: {type: string}
        student: {type: string}
        submittedBy: {type: string}
        submittedAt: {type: string, format: date-time}
        exerciseVersion: {type: integer}
        rulesFingerprint: {type: string}
        score: {type: [number, 'null'], description: The raw fraction}
        points: {type: [number, 'null'], description: Before any penalty}
        maxPoints: {type: number}
        daysLate: {type: integer}
        penalty: {type: number, description: In percent}
        adjustedPoints: {type: [number, 'null']}
        inTime: {type: boolean, description: Whether it can count}
        held:
          type: boolean
          description: Whether its score and report are withheld from the caller
        report: {oneOf: [{$ref: '#/components/schemas/Report'}, {type: 'null'}]}
        excluded: {enum: [before-opening, too-late, after-answer, withdrawn, null], description: Why it cannot count}
        unchanged: {type: boolean, description: 'Whether it repeats an earlier answer and so used up no attempt'}
      required: [id, course, exercise, student, submittedBy, submittedAt, exerciseVersion, rulesFingerprint, score, points, maxPoints, daysLate,
        penalty, adjustedPoints, inTime, held, report]
      examples:
      - id: 0b8f6c1e-3d2a-4c57-9a41-7e5d2f90c3ab
        course: pl
        exercise: division
        student: s042
        submittedBy: s042
        submittedAt: '2027-03-27T08:15:02Z'
        exerciseVersion: 1
        rulesFingerprint: 9f2c…
        score: 0.8
        points: 8
        maxPoints: 10
        daysLate: 1
        penalty: 10
        adjustedPoints: 7.2
        inTime: true
        held: false
        report:
          verdict: invalid
          score: 0.8
          conclusion: / 7 + 1 1 ⇓ 4
          steps: 5
          findings:
          - severity: error
            code: wrong-result
            path: []
            line: 1
            column: 1
            rule: Div
            message: All else fits, but Div does not give 4 here.
    Batch:
      type: object
      properties:
        id: {type: string, format: uuid}
        course: {type: string}
        exercise: {type: string}
        createdAt: {type: string, format: date-time}
        state: {type: string, enum: [queued, running, done]}
        done: {type: integer}
        total: {type: integer}
        layout: {type: string}
        unmatched: {type: array, items: {type: string}}
        results:
          type: [array, 'null']
          items: {type: object}
          description: A line for each student, once it is done. A group counts once in `total`, and has a line for each member.
        stage:
          type: string
          enum: [checking, held, preview, applied, withdrawn]
          description: Only an applied batch has attempts. One is held if no file fits the exercise
        warnings: {type: array, items: {type: string}}
      required: [id, course, exercise, createdAt, state, done, total, layout, unmatched, results]
    Assignment:
      type: object
      properties:
        id: {type: string}
        title: {type: string}
        exercises: {type: array, items: {type: string}}
        points: {type: number}
        opens: {type: [string, 'null'], format: date-time}
        due: {type: [string, 'null'], format: date-time}
        latePenalty: {type: number}
        lateDays: {type: integer}
        attempts: {type: [integer, 'null']}
        counts: {type: string, enum: [best, latest]}
        scores: {type: string, enum: [at-once, after-due]}
        answers: {type: string, enum: [never, after-due]}
        etag: {$ref: '#/components/schemas/Etag'}
        warnings: {type: array, items: {type: string}, description: 'For staff, the exercises that are not released'}
        impact: {$ref: '#/components/schemas/Impact', description: In the answer to a PUT}
      required: [id, title, exercises, points, opens, due, latePenalty, lateDays, attempts, counts, scores, answers]
      examples:
      - id: week-1
        title: Week 1
        exercises: [division]
        points: 10
        opens: null
        due: '2027-03-26T23:59:59+02:00'
        latePenalty: 10
        lateDays: 9
        attempts: null
        counts: best
        scores: at-once
        answers: never
    Extension:
      type: object
      properties:
        student: {type: string}
        due: {type: [string, 'null'], format: date-time}
        extraAttempts: {type: integer}
        excused: {type: boolean}
        etag: {$ref: '#/components/schemas/Etag'}
        warnings: {type: array, items: {type: string}, description: 'In the answer to a PUT, the exercises in which it is of no use'}
      required: [student, due, extraAttempts, excused]
    Grade:
      type: object
      properties:
        exercise: {type: string}
        student: {type: string}
        points: {type: [number, 'null']}
        maxPoints: {type: number}
        attempt: {type: [string, 'null'], format: uuid, description: The one that counts}
        score: {type: [number, 'null']}
        daysLate: {type: integer}
        penalty: {type: number}
        overridden: {type: boolean}
        comment: {type: [string, 'null']}
        excused: {type: boolean}
        attempts: {type: integer}
        attemptsLeft: {type: [integer, 'null']}
        due: {type: [string, 'null'], format: date-time}
        closes:
          type: [string, 'null']
          format: date-time
          description: The last moment at which an attempt counts
        held: {type: boolean}
        answerShown: {type: boolean}
        liveChecks: {type: boolean}
        overrideEtag: {type: [string, 'null'], description: 'For staff, the tag of the override'}
        answerSeen: {type: [string, 'null'], format: date-time, description: 'When they opened the model answer, after which no attempt counts'}
      required: [exercise, student, points, maxPoints, attempt, score, daysLate, penalty, overridden, comment, excused, attempts, attemptsLeft,
        due, closes, held, answerShown, liveChecks]
    GradebookEntry:
      type: object
      properties:
        points: {type: number}
        score: {type: number}
        attempts: {type: integer}
        overridden: {type: boolean}
        excused: {type: boolean}
        held: {type: boolean}
      required: [attempts]
    GradebookRow:
      type: object
      properties:
        user: {type: string}
        name: {type: [string, 'null']}
        email: {type: [string, 'null']}
        ids: {type: object, additionalProperties: {type: array, items: {type: string}}}
        grades:
          type: object
          additionalProperties: {$ref: '#/components/schemas/GradebookEntry'}
          description: By exercise
        assignments: {type: object, additionalProperties: {type: [number, 'null']}}
        points: {type: number}
        possible: {type: number}
      required: [user, name, email, ids, grades, assignments, points, possible]
    Gradebook:
      type: object
      properties:
        course: {type: string}
        exercises: {type: array, items: {type: object}}
        assignments: {type: array, items: {type: object}}
        students: {type: array, items: {$ref: '#/components/schemas/GradebookRow'}}
      required: [course, exercises, assignments, students]
      examples:
      - course: pl
        exercises:
        - {id: division, title: Division, points: 10, assignment: week-1}
        assignments:
        - {id: week-1, title: Week 1, points: 10, exercises: [division]}
        students:
        - user: s042
          name: null
          email: null
          ids: {}
          grades: {division: {points: 7.2, score: 0.8, attempts: 1}}
          assignments: {week-1: 7.2}
          points: 7.2
          possible: 10
    GradeChange:
      type: object
      properties:
        cursor: {type: integer}
        at: {type: string, format: date-time}
        exercise: {type: string}
        student: {type: string}
        before: {type: [number, 'null']}
        points: {type: [number, 'null']}
        maxPoints: {type: number}
        excused: {type: boolean}
        attempt: {type: [string, 'null'], format: uuid}
        cause:
          type: string
          enum: [attempt, policy, extension, exercise, override, regrade, link, withdrawal, answer]
        actor: {type: [string, 'null']}
        comment: {type: [string, 'null']}
        token: {type: [string, 'null'], format: uuid, description: The API token with which the actor made the change}
        tokenName: {type: [string, 'null']}
        tokenIssuedBy: {type: [string, 'null']}
      required: [cursor, at, exercise, student, before, points, maxPoints, excused, attempt, cause, actor, comment]
      examples:
      - cursor: 17
        at: '2027-03-28T09:00:00Z'
        exercise: division
        student: s042
        before: 7.2
        points: 8
        maxPoints: 10
        excused: false
        attempt: 0b8f6c1e-3d2a-4c57-9a41-7e5d2f90c3ab
        cause: extension
        actor: admin
        comment: null
    Statistics:
      type: object
      properties:
        exercise: {type: string}
        students: {type: integer}
        started: {type: integer}
        completed: {type: integer}
        attempts: {type: integer}
        mean: {type: [number, 'null']}
        distribution:
          type: array
          items: {type: integer}
          description: Grades in each tenth of the points
        misapplied:
          type: array
          items: {type: object}
          description: Each a rule, with its students and attempts
      required: [exercise, students, started, completed, attempts, mean, distribution, misapplied]
    RegradeLine:
      type: object
      properties:
        student: {type: string}
        before: {type: [number, 'null']}
        after: {type: [number, 'null']}
        overridden: {type: boolean}
        note: {type: [string, 'null']}
      required: [student, before, after, overridden, note]
    Regrade:
      type: object
      properties:
        id: {type: string, format: uuid}
        course: {type: string}
        exercise: {type: string}
        version: {type: integer}
        createdAt: {type: string, format: date-time}
        state: {type: string, enum: [previewing, ready, applying, applied, outdated]}
        done: {type: integer}
        total: {type: integer}
        changes: {type: [array, 'null'], items: {$ref: '#/components/schemas/RegradeLine'}}
      required: [id, course, exercise, version, createdAt, state, done, total, changes]
    Platform:
      type: object
      properties:
        name: {type: string}
        issuer: {type: string}
        clientId: {type: string}
        deploymentIds: {type: array, items: {type: string}}
        authUrl: {type: string}
        tokenUrl: {type: string}
        jwksUrl: {type: string}
        audience: {type: [string, 'null']}
        serviceOrigins: {type: array, items: {type: string}}
      required: [name, issuer, clientId, deploymentIds, authUrl, tokenUrl, jwksUrl, audience, serviceOrigins]
    Passback:
      type: object
      properties:
        student: {type: string}
        name: {type: [string, 'null']}
        state: {type: string, enum: [waiting, sent, nothing, held, retrying, refused]}
        detail: {type: string}
        nextTry: {type: [string, 'null'], format: date-time}
      required: [student, name, state, detail, nextTry]

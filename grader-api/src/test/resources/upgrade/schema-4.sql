-- grader backup of schema 4
COPY account (id, administrator, created_at) FROM stdin;
admin	t	2026-12-20 05:42:52.967983+00
s001	f	2026-12-20 05:42:57.550911+00
s002	f	2026-12-20 05:42:57.93234+00
\.
COPY course (id, title, practice, created_at, run_mode, time_zone, last_change) FROM stdin;
pl	Programming Languages	f	2026-12-20 05:42:57.349042+00	f	UTC	19
\.
COPY grade (exercise_id, student_id, used, attempt_id, submitted_at, marked_late, readable, score, points, max_points, overridden, excused) FROM stdin;
1	s001	1	76198e18-673f-4fe3-b705-ce1e56c90f63	2026-12-20 05:42:59.013955+00	\N	t	1	4	4	f	f
2	s001	1	e7b04c0d-92d8-4448-b63c-46212f31e3dd	2026-12-20 05:43:01.667483+00	\N	t	1	5	5	f	f
2	s002	1	e87a1495-a879-4f3a-8827-1a39e331a433	2026-12-20 05:43:01.748517+00	\N	t	0	0	5	f	f
3	s001	1	77fe7460-8c97-4932-9273-3c618245fdb7	2026-12-20 05:43:02.875286+00	\N	t	1	2	2	f	f
3	s002	1	c9f7fb17-edfd-4c63-8dad-9f56dcb20ad9	2026-12-20 05:43:02.977031+00	\N	t	0	0	2	f	f
4	s001	1	d8f4d2a6-4e1d-475d-b43f-09b1b3ea2301	2026-12-20 05:43:04.433334+00	\N	t	1	5	5	f	f
4	s002	1	612c7fcf-a35a-4e1d-9648-356d33dd22d9	2026-12-20 05:43:04.554799+00	\N	t	0.42	2.1	5	f	f
5	s001	1	781b660f-6b61-48c2-8d89-ee081c88c66f	2026-12-20 05:43:05.347832+00	\N	t	1	2	2	f	f
5	s002	1	e5fc0f9a-df68-4fbd-aeed-7bb250206e65	2026-12-20 05:43:05.406672+00	\N	t	0	0	2	f	f
6	s001	1	79a8f873-a9b0-47a3-b4aa-018936ffca17	2026-12-20 05:43:06.223358+00	\N	t	1	3	3	f	f
6	s002	1	060fd9ab-1d22-463d-bc02-9fcbaef7ef3f	2026-12-20 05:43:06.283909+00	\N	t	0	0	3	f	f
7	s001	1	6edab5a8-788c-4ba7-a2bf-f63fe6063ee1	2026-12-20 05:43:06.857031+00	\N	t	1	2	2	f	f
7	s002	1	40250253-a103-48be-bed7-64036b265911	2026-12-20 05:43:06.906506+00	\N	t	0	0	2	f	f
8	s001	1	fbac5cc6-533c-4492-b584-078f2a182b9a	2026-12-20 05:43:09.438518+00	\N	t	1	5	5	f	f
9	s001	1	8303aec9-ec1a-47bf-a820-35ffacfc95c3	2026-12-20 05:43:10.94223+00	\N	t	1	5	5	f	f
1	s002	2	2a8e5e57-7848-48bc-a870-d183759e97ed	2026-12-20 05:43:11.383626+00	f	t	1	4	4	f	f
8	s002	1	9010b92c-fa73-48d5-a992-8873fb1f82bf	2026-12-20 05:43:09.516909+00	\N	t	0	2.5	5	t	f
\.
COPY grade_change (id, course_id, "position", exercise_id, student_id, points_before, points, max_points, excused, attempt_id, cause, actor, comment, changed_at) FROM stdin;
1	pl	1	1	s001	\N	4	4	f	76198e18-673f-4fe3-b705-ce1e56c90f63	attempt	admin	\N	2026-12-20 05:42:59.034561+00
2	pl	2	1	s002	\N	3.4284	4	f	efe65820-9117-4a6a-bceb-978f03f136a1	attempt	admin	\N	2026-12-20 05:42:59.230703+00
3	pl	3	2	s001	\N	5	5	f	e7b04c0d-92d8-4448-b63c-46212f31e3dd	attempt	admin	\N	2026-12-20 05:43:01.675979+00
4	pl	4	2	s002	\N	0	5	f	e87a1495-a879-4f3a-8827-1a39e331a433	attempt	admin	\N	2026-12-20 05:43:01.766607+00
5	pl	5	3	s001	\N	2	2	f	77fe7460-8c97-4932-9273-3c618245fdb7	attempt	admin	\N	2026-12-20 05:43:02.884532+00
6	pl	6	3	s002	\N	0	2	f	c9f7fb17-edfd-4c63-8dad-9f56dcb20ad9	attempt	admin	\N	2026-12-20 05:43:02.985904+00
7	pl	7	4	s001	\N	5	5	f	d8f4d2a6-4e1d-475d-b43f-09b1b3ea2301	attempt	admin	\N	2026-12-20 05:43:04.504075+00
8	pl	8	4	s002	\N	2.1	5	f	612c7fcf-a35a-4e1d-9648-356d33dd22d9	attempt	admin	\N	2026-12-20 05:43:04.568328+00
9	pl	9	5	s001	\N	2	2	f	781b660f-6b61-48c2-8d89-ee081c88c66f	attempt	admin	\N	2026-12-20 05:43:05.354027+00
10	pl	10	5	s002	\N	0	2	f	e5fc0f9a-df68-4fbd-aeed-7bb250206e65	attempt	admin	\N	2026-12-20 05:43:05.427795+00
11	pl	11	6	s001	\N	3	3	f	79a8f873-a9b0-47a3-b4aa-018936ffca17	attempt	admin	\N	2026-12-20 05:43:06.226169+00
12	pl	12	6	s002	\N	0	3	f	060fd9ab-1d22-463d-bc02-9fcbaef7ef3f	attempt	admin	\N	2026-12-20 05:43:06.289382+00
13	pl	13	7	s001	\N	2	2	f	6edab5a8-788c-4ba7-a2bf-f63fe6063ee1	attempt	admin	\N	2026-12-20 05:43:06.858248+00
14	pl	14	7	s002	\N	0	2	f	40250253-a103-48be-bed7-64036b265911	attempt	admin	\N	2026-12-20 05:43:06.911359+00
15	pl	15	8	s001	\N	5	5	f	fbac5cc6-533c-4492-b584-078f2a182b9a	attempt	admin	\N	2026-12-20 05:43:09.440797+00
16	pl	16	8	s002	\N	0	5	f	9010b92c-fa73-48d5-a992-8873fb1f82bf	attempt	admin	\N	2026-12-20 05:43:09.537623+00
17	pl	17	9	s001	\N	5	5	f	8303aec9-ec1a-47bf-a820-35ffacfc95c3	attempt	admin	\N	2026-12-20 05:43:10.95735+00
18	pl	18	1	s002	3.4284	4	4	f	2a8e5e57-7848-48bc-a870-d183759e97ed	attempt	admin	\N	2026-12-20 05:43:11.476054+00
19	pl	19	8	s002	0	2.5	5	f	9010b92c-fa73-48d5-a992-8873fb1f82bf	override	admin	Explained in class	2026-12-20 05:43:16.052178+00
\.
COPY platform (name, issuer, client_id, deployment_ids, auth_url, token_url, jwks_url, audience, service_origins) FROM stdin;
campus	https://lms.example	1	{1}	https://lms.example/a	https://lms.example/t	https://lms.example/k	\N	{}
\.
COPY platform_invitation (digest, name, origin, expires_at) FROM stdin;
\.
COPY scheduled_tasks (task_name, task_instance, task_data, priority, execution_time, picked, picked_by, last_heartbeat, last_success, last_failure, consecutive_failures, version) FROM stdin;
sweep-sessions	recurring	\N	\N	2026-12-20 06:42:56.017265+00	f	\N	\N	2026-12-20 05:42:56.017265+00	\N	0	3
watch-outbox	recurring	\N	\N	2026-12-20 05:43:21.164639+00	f	\N	\N	2026-12-20 05:43:20.164639+00	\N	0	27
\.
COPY tool_key (id, jwk, created_at, retired_at) FROM stdin;
\.
COPY assignment (id, course_id, name, title, opens_at, due_at, late_penalty, late_days, attempts, latest, hold_scores, show_answers) FROM stdin;
1	pl	week-1	week-1	\N	2999-01-01 00:00:00+00	10	9	500	f	f	f
\.
COPY context (course_id, platform, deployment_id, context_id, memberships_url, line_items_url, copy_key) FROM stdin;
\.
COPY login (state_digest, binding_digest, nonce, platform, deployment_id, target, storage, expires_at) FROM stdin;
\.
COPY member (course_id, account_id, role, created_at, name, email) FROM stdin;
pl	s001	student	2026-12-20 05:42:57.550911+00	\N	\N
pl	s002	student	2026-12-20 05:42:57.93234+00	Student 2	\N
\.
COPY password (account_id, course_id, hash) FROM stdin;
\.
COPY rule_file (id, course_id, name, version, source, created_by, created_at) FROM stdin;
1	pl	own	1	system own\nextends calc\n	admin	2026-12-20 05:43:15.630552+00
\.
COPY token (id, digest, account_id, course_id, name, issued_by, created_at, kind, expires_at, revoked_at) FROM stdin;
00000000-0000-0000-0000-000000000000	\\x9cb5cddee4ca0ffb90e097b8be28465c5a43f8bafb28fc484b1f64b2aa60f909	admin	\N	first administrator	admin	2026-12-20 05:42:52.981298+00	api	\N	\N
00988e47-21e5-43bb-a5b0-16d1f0e07576	\\x4b4e2fc401a894cee05158e90bac0f94f8b80a2d1a1900ca599379b5542a8f2d	admin	\N	\N	admin	2026-12-20 05:42:56.150105+00	invitation	2026-12-21 05:42:56.136159+00	\N
\.
COPY unlinked (id, course_id, kind, value, name, account_id, linked_to) FROM stdin;
30c564b2-db78-4044-9937-722e31f48fae	pl	file	s003		\N	\N
\.
COPY deep_link (id, course_id, account_id, settings, expires_at) FROM stdin;
\.
COPY exercise (id, course_id, name, secret, assignment_id, "position") FROM stdin;
1	pl	03-euclidean-division	3a300f1e-12e4-4c9c-a394-d2df6b51b1a4	\N	\N
2	pl	04-your-own-expression	436ec596-fb4a-4cb1-adc4-731d05057fc8	\N	\N
3	pl	06-spot-the-slip	0b8ddef6-36b0-4975-978f-819d4fe3d8b7	\N	\N
5	pl	12-observe-a-number	398501d7-b114-4dcb-80ce-077b0de883dc	\N	\N
6	pl	15-two-tests-for-zero	1bb6c788-bee4-4177-9e68-a4e964a9c366	\N	\N
7	pl	16-which-rule	ef11374f-c731-4383-ab62-87351bd4ac60	\N	\N
9	pl	interpreter	0f8585dd-ee39-43e9-883e-4b489e69505b	\N	\N
4	pl	08-rules-for-errors	3f11443f-24ed-4f9b-b4e6-ba8376d90636	1	0
8	pl	19-step-by-step	31d8293a-9bb3-48c7-a908-901d9d5fda6c	1	1
\.
COPY extension (assignment_id, student_id, due_at, extra_attempts, excused) FROM stdin;
1	s002	\N	1	f
\.
COPY outside_id (course_id, kind, value, account_id) FROM stdin;
pl	sis	1002	s002
\.
COPY exercise_version (exercise_id, version, source, kind, title, prompt, system, points, released, created_by, created_at, rules_as_of) FROM stdin;
1	1	\\x232079616d6c2d6c616e67756167652d7365727665723a2024736368656d613d2e2e2f65786572636973652e736368656d612e6a736f6e0a7469746c653a204469766964696e672061206e65676174697665206e756d6265720a6b696e643a2064657269766174696f6e0a73797374656d3a2063616c630a706f696e74733a20340a70726f6d70743a207c0a20204469766973696f6e2068657265206973204575636c696465616e3a207468652072656d61696e646572206973206e65766572206e656761746976652e2044697620697320616c736f207468652066697273742072756c6520776974682061202a736964650a2020636f6e646974696f6e2a2e20577269746520697420616674657220746865207072656d697365732c20617320696e20603220213d2030602e0a676f616c3a20222f202d20322039202b20312031203d3e203f220a726571756972653a205b72756c652d6e616d65732c20736964652d636f6e646974696f6e732c20636f6d70757465642d726573756c745d0a	derivation	Dividing a negative number	Division here is Euclidean: the remainder is never negative. Div is also the first rule with a *side\ncondition*. Write it after the premises, as in `2 != 0`.	calc	4	t	admin	2026-12-20 05:42:58.340426+00	0
2	1	\\x232079616d6c2d6c616e67756167652d7365727665723a2024736368656d613d2e2e2f65786572636973652e736368656d612e6a736f6e0a7469746c653a20416e2065787072657373696f6e206f6620796f7572206f776e0a6b696e643a2064657269766174696f6e0a73797374656d3a2063616c630a706f696e74733a20350a70726f6d70743a207c0a202045766572796f6e6520686173206120646966666572656e742065787072657373696f6e2e20576f726b2066726f6d20746865206c656176657320746f2074686520726f6f742e0a76617269616e74733a0a202073746570733a205b372c2031325d0a2020757365733a205b4469765d0a	derivation	An expression of your own	Everyone has a different expression. Work from the leaves to the root.	calc	5	t	admin	2026-12-20 05:43:00.524042+00	0
3	1	\\x232079616d6c2d6c616e67756167652d7365727665723a2024736368656d613d2e2e2f65786572636973652e736368656d612e6a736f6e0a7469746c653a2053706f742074686520736c69700a6b696e643a2066696e642d6d697374616b650a73797374656d3a2063616c630a706f696e74733a20320a70726f6d70743a207c0a202054686520726573756c742061742074686520726f6f742069732077726f6e672c206275742074686520726f6f74206e656564206e6f7420626520746f20626c616d652e204a756467652065616368207374657020627920697473206f776e207072656d6973657320616c6f6e652e0a747265653a207c0a20202a2033202d2034202b20322035203d3e2039206279204d756c207b0a2020202033203d3e2033206279204e756d207b7d3b0a202020202d2034202b20322035203d3e203320627920537562207b0a20202020202034203d3e2034206279204e756d207b7d3b0a2020202020202b20322035203d3e203720627920416464207b2032203d3e2032206279204e756d207b7d3b2035203d3e2035206279204e756d207b7d207d0a202020207d0a20207d0a	find-mistake	Spot the slip	The result at the root is wrong, but the root need not be to blame. Judge each step by its own premises alone.	calc	2	t	admin	2026-12-20 05:43:01.867007+00	0
4	1	\\x232079616d6c2d6c616e67756167652d7365727665723a2024736368656d613d2e2e2f65786572636973652e736368656d612e6a736f6e0a7469746c653a2052756c65732074686174207061737320616e206572726f72206f6e0a6b696e643a2077726974652d72756c65730a73797374656d3a2063616c632d6572726f720a706f696e74733a20350a70726f6d70743a207c0a20204469765a65726f206d616b657320616e206572726f722c20627574206e6f2072756c65206865726520706173736573206f6e65206f6e2c20736f20602b2031202f203120306020697320737475636b2e2057726974652072756c657320627920776869636820616e790a20206f7065726174696f6e20676976657320604572726f7260207768656e206f6e65206f6620697473206f706572616e647320646f65732e20546865206d6574617661726961626c652060e28a9560207374616e647320666f7220616e79206f662074686520666f75720a20206f70657261746f72732e0a6d697373696e673a205b4572724c2c20457272525d0a	write-rules	Rules that pass an error on	DivZero makes an error, but no rule here passes one on, so `+ 1 / 1 0` is stuck. Write rules by which any\noperation gives `Error` when one of its operands does. The metavariable `⊕` stands for any of the four\noperators.	calc-error	5	t	admin	2026-12-20 05:43:03.267388+00	0
5	1	\\x232079616d6c2d6c616e67756167652d7365727665723a2024736368656d613d2e2e2f65786572636973652e736368656d612e6a736f6e0a7469746c653a205768617420616e206f6273657276657220736565730a6b696e643a206576616c756174650a73797374656d3a2062610a706f696e74733a20320a70726f6d70743a207c0a20204f6e652072656c6174696f6e2063616e207365727665207365766572616c206576616c7561746f72732c2077686963682064696666657220696e207768617420746865792073686f77206f6620612076616c75652e2054686973206f6e652073686f77732061206e756d6572616c0a2020617320746865206e61747572616c206e756d6265722074686174206974207374616e647320666f722e0a70726f6772616d3a202273756363286966207a65726f3f28707265642873756363287a292929207468656e20737563632873756363287a292920656c73652070726564287a2929220a6f6273657276653a206e756d6265720a	evaluate	What an observer sees	One relation can serve several evaluators, which differ in what they show of a value. This one shows a numeral\nas the natural number that it stands for.	ba	2	t	admin	2026-12-20 05:43:04.636268+00	0
6	1	\\x232079616d6c2d6c616e67756167652d7365727665723a2024736368656d613d2e2e2f65786572636973652e736368656d612e6a736f6e0a7469746c653a2054776f20746573747320666f72207a65726f0a6b696e643a20636f756e7465726578616d706c650a73797374656d3a2062610a706f696e74733a20330a70726f6d70743a207c0a2020536f6d656f6e652070726f706f73657320746f207265706c61636520657a65726f3f2d73207769746820657a65726f3f2d6e7a2c20616e6420736179732074686174206e6f7468696e67206368616e6765732e2053686f77207468617420736f6d657468696e6720646f65732e0a646966666572733a2062612d6e7a0a	counterexample	Two tests for zero	Someone proposes to replace ezero?-s with ezero?-nz, and says that nothing changes. Show that something does.	ba	3	t	admin	2026-12-20 05:43:05.575171+00	0
7	1	\\x232079616d6c2d6c616e67756167652d7365727665723a2024736368656d613d2e2e2f65786572636973652e736368656d612e6a736f6e0a7469746c653a2057686963682072756c65206170706c6965733f0a6b696e643a2063686f6f73652d72756c650a73797374656d3a207561650a706f696e74733a20320a70726f6d70743a207c0a202041206d6574617661726961626c65206d617463686573206f6e6c79207465726d73206f6620697473206f776e20736f72743a20606e7660207374616e647320666f722061206e756d657269632076616c75652c20616e64206e6f7420666f7220616e79207465726d2e0a70726f6772616d3a202269737a65726f2073756363207072656420737563632030220a	choose-rule	Which rule applies?	A metavariable matches only terms of its own sort: `nv` stands for a numeric value, and not for any term.	uae	2	t	admin	2026-12-20 05:43:06.376541+00	0
8	1	\\x232079616d6c2d6c616e67756167652d7365727665723a2024736368656d613d2e2e2f65786572636973652e736368656d612e6a736f6e0a7469746c653a205374657020627920737465700a6b696e643a2074726163650a73797374656d3a207561650a706f696e74733a20350a70726f6d70743a207c0a202052656475636520796f7572207465726d20756e74696c206e6f2072756c65206170706c6965732e2045616368206c696e65206368616e67657320697420696e206f6e6520706c6163652e0a76617269616e74733a0a202073746570733a205b352c20375d0a2020757365733a205b452d49665d0a	trace	Step by step	Reduce your term until no rule applies. Each line changes it in one place.	uae	5	t	admin	2026-12-20 05:43:08.483268+00	0
9	1	\\x6b696e643a20696e7465727072657465720a73797374656d3a2063616c630a73756974653a207b63617365733a2031322c20736565643a20317d0a706f696e74733a20350a	interpreter	interpreter	\N	calc	5	t	admin	2026-12-20 05:43:10.070631+00	0
\.
COPY override (exercise_id, student_id, points, comment) FROM stdin;
8	s002	2.5	Explained in class
\.
COPY resource_link (id, course_id, link_id, title, exercise_id, assignment_id, line_item_url, make_column) FROM stdin;
\.
COPY answer_seen (exercise_id, student_id, seen_at) FROM stdin;
5	s002	2026-12-20 05:43:19+00
\.
COPY attempt (id, exercise_id, exercise_version, student_id, submitted_by, submitted_at, idempotency_key, submission, marked_late) FROM stdin;
76198e18-673f-4fe3-b705-ce1e56c90f63	1	1	s001	admin	2026-12-20 05:42:59.013955+00	\N	\\x2f202d20322039202b20312031203d3e202d3420627920446976207b0a20202d20322039203d3e202d3720627920537562207b0a2020202032203d3e2032206279204e756d207b7d3b0a2020202039203d3e2039206279204e756d207b7d0a20207d3b0a20202b20312031203d3e203220627920416464207b0a2020202031203d3e2031206279204e756d207b7d3b0a2020202031203d3e2031206279204e756d207b7d0a20207d3b0a20203220213d20300a7d0a0a	\N
efe65820-9117-4a6a-bceb-978f03f136a1	1	1	s002	admin	2026-12-20 05:42:59.189357+00	\N	\\x2f2f20526f756e647320746f77617264207a65726f2e0a2f202d20322039202b20312031203d3e202d3320627920446976207b0a20202d20322039203d3e202d3720627920537562207b0a2020202032203d3e2032206279204e756d207b7d3b0a2020202039203d3e2039206279204e756d207b7d0a20207d3b0a20202b20312031203d3e203220627920416464207b0a2020202031203d3e2031206279204e756d207b7d3b0a2020202031203d3e2031206279204e756d207b7d0a20207d3b0a20203220213d20300a7d0a	\N
e7b04c0d-92d8-4448-b63c-46212f31e3dd	2	1	s001	admin	2026-12-20 05:43:01.667483+00	\N	\\x2b202a2033202a2033202d31202d2030202f20342035203d3e202d3920627920416464207b0a20202a2033202a2033202d31203d3e202d39206279204d756c207b0a2020202033203d3e2033206279204e756d207b7d3b0a202020202a2033202d31203d3e202d33206279204d756c207b0a20202020202033203d3e2033206279204e756d207b7d3b0a2020202020202d31203d3e202d31206279204e756d207b7d0a202020207d0a20207d3b0a20202d2030202f20342035203d3e203020627920537562207b0a2020202030203d3e2030206279204e756d207b7d3b0a202020202f20342035203d3e203020627920446976207b0a20202020202034203d3e2034206279204e756d207b7d3b0a20202020202035203d3e2035206279204e756d207b7d0a202020207d0a20207d0a7d0a0a	\N
e87a1495-a879-4f3a-8827-1a39e331a433	2	1	s002	admin	2026-12-20 05:43:01.748517+00	\N	\\x2f2f20466f72207468652076617269616e743a202d202f20392032202a202d32202b20312034203d3e203f0a2f2f204c6f7365732061207369676e2c20616e6420636172726965732074686520736c697020746f2074686520726f6f742e0a2d202f20392032202a202d32202b20312034203d3e202d3620627920537562207b0a20202f20392032203d3e203420627920446976207b0a2020202039203d3e2039206279204e756d207b7d3b0a2020202032203d3e2032206279204e756d207b7d0a20207d3b0a20202a202d32202b20312034203d3e203130206279204d756c207b0a202020202d32203d3e202d32206279204e756d207b7d3b0a202020202b20312034203d3e203520627920416464207b0a20202020202031203d3e2031206279204e756d207b7d3b0a20202020202034203d3e2034206279204e756d207b7d0a202020207d0a20207d0a7d0a	\N
77fe7460-8c97-4932-9273-3c618245fdb7	3	1	s001	admin	2026-12-20 05:43:02.875286+00	\N	\\x330a	\N
c9f7fb17-edfd-4c63-8dad-9f56dcb20ad9	3	1	s002	admin	2026-12-20 05:43:02.977031+00	\N	\\x2f2f20426c616d65732074686520726f6f742c207768696368206f6e6c7920636172726965732074686520736c69702e0a310a	\N
d8f4d2a6-4e1d-475d-b43f-09b1b3ea2301	4	1	s001	admin	2026-12-20 05:43:04.433334+00	\N	\\x20206c20e28793204572726f720a2d2d2d2d2d2d2d2d2d2d2d2d2d204572724c0ae28a95206c207220e28793204572726f720a0a6c20e28793206e5f6c202020207220e28793204572726f720a2d2d2d2d2d2d2d2d2d2d2d2d2d2d2d2d2d2d2d2d20457272520a202020e28a95206c207220e28793204572726f720a0a	\N
612c7fcf-a35a-4e1d-9648-356d33dd22d9	4	1	s002	admin	2026-12-20 05:43:04.554799+00	\N	\\x2f2f20466f726765747320746865207269676874206f706572616e642e0a6c203d3e204572726f720a2d2d2d2d2d2d2d2d2d2d2d2d2d2d204572724c0ae28a95206c2072203d3e204572726f720a	\N
781b660f-6b61-48c2-8d89-ee081c88c66f	5	1	s001	admin	2026-12-20 05:43:05.347832+00	\N	\\x330a	\N
e5fc0f9a-df68-4fbd-aeed-7bb250206e65	5	1	s002	admin	2026-12-20 05:43:05.406672+00	\N	\\x2f2f204769766573207468652076616c75652c20616e64206e6f74207768617420746865206f6273657276657220736565732e0a7375636328737563632873756363287a2929290a	\N
79a8f873-a9b0-47a3-b4aa-018936ffca17	6	1	s001	admin	2026-12-20 05:43:06.223358+00	\N	\\x7a65726f3f2874727565290a	\N
060fd9ab-1d22-463d-bc02-9fcbaef7ef3f	6	1	s002	admin	2026-12-20 05:43:06.283909+00	\N	\\x2f2f2054726965732061206e756d6265722c206f6e207768696368207468652074776f2072756c65732061677265652e0a7a65726f3f2873756363287a29290a	\N
6edab5a8-788c-4ba7-a2bf-f63fe6063ee1	7	1	s001	admin	2026-12-20 05:43:06.857031+00	\N	\\x452d49735a65726f0a	\N
40250253-a103-48be-bed7-64036b265911	7	1	s002	admin	2026-12-20 05:43:06.906506+00	\N	\\x2f2f2054616b657320616e79207465726d20756e646572207375636320666f722061206e756d657269632076616c75652e0a452d49735a65726f537563630a	\N
fbac5cc6-533c-4492-b584-078f2a182b9a	8	1	s001	admin	2026-12-20 05:43:09.438518+00	\N	\\x69662074727565207468656e202869662066616c7365207468656e20286966207375636320287375636320287072656420747275652929207468656e207472756520656c736520747275652920656c73652069662069737a65726f2030207468656e2069737a65726f203020656c73652066616c73652920656c73652070726564202870726564202870726564203029290a2d3e2069662066616c7365207468656e20286966207375636320287375636320287072656420747275652929207468656e207472756520656c736520747275652920656c73652069662069737a65726f2030207468656e2069737a65726f203020656c73652066616c736520202020627920452d4966547275650a2d3e2069662069737a65726f2030207468656e2069737a65726f203020656c73652066616c736520202020627920452d496646616c73650a2d3e2069662074727565207468656e2069737a65726f203020656c73652066616c736520202020627920452d49662c20452d49735a65726f5a65726f0a2d3e2069737a65726f203020202020627920452d4966547275650a2d3e207472756520202020627920452d49735a65726f5a65726f0a0a	\N
9010b92c-fa73-48d5-a992-8873fb1f82bf	8	1	s002	admin	2026-12-20 05:43:09.516909+00	\N	\\x2f2f20466f72207468652076617269616e743a2070726564202869662069737a65726f20287072656420287375636320302929207468656e20737563632028707265642028707265642030292920656c7365203029202d3e2a203f0a2f2f2043616e63656c73207072656420616761696e73742073756363206265666f726520612076616c7565207374616e647320756e646572207468656d2e0a2d3e2070726564202869662069737a65726f2030207468656e20737563632028707265642028707265642030292920656c73652030290a2d3e2070726564202869662074727565207468656e20737563632028707265642028707265642030292920656c73652030290a2d3e207072656420287375636320287072656420287072656420302929290a2d3e20707265642028707265642030290a2d3e207072656420300a2d3e20300a	\N
8303aec9-ec1a-47bf-a820-35ffacfc95c3	9	1	s001	admin	2026-12-20 05:43:10.94223+00	\N	\\x300a737475636b0a330a2d310a300a737475636b0a300a2d310a300a310a310a2d31340a0a	\N
7760a1be-fa91-4949-8d08-c820cdf06a98	1	1	s002	admin	2026-12-20 05:43:11.048509+00	\N	\\x6100ff	\N
2a8e5e57-7848-48bc-a870-d183759e97ed	1	1	s002	admin	2026-12-20 05:43:11.383626+00	batch 71c368a0-c87e-4eb2-b404-3aa5332f9f23	\\x2f202d20322039202b20312031203d3e202d3420627920446976207b0a20202d20322039203d3e202d3720627920537562207b0a2020202032203d3e2032206279204e756d207b7d3b0a2020202039203d3e2039206279204e756d207b7d0a20207d3b0a20202b20312031203d3e203220627920416464207b0a2020202031203d3e2031206279204e756d207b7d3b0a2020202031203d3e2031206279204e756d207b7d0a20207d3b0a20203220213d20300a7d0a	f
\.
COPY batch (id, exercise_id, exercise_version, created_by, created_at, layout, total, unmatched, idempotency_key, digest) FROM stdin;
71c368a0-c87e-4eb2-b404-3aa5332f9f23	1	1	admin	2026-12-20 05:43:11.383626+00	a file or folder per student	2	[]	\N	\\xba2a6cb5b8a90e2635bfc598059c344a5ff6cef2123547dad8a032b4f467dd60
\.
COPY passback (link_id, student_id, revision, due_at, state, detail, failures, stamp, announced_at, confirmed) FROM stdin;
\.
COPY regrade (id, exercise_id, exercise_version, state, actor, created_at) FROM stdin;
0834b4b4-697a-4d93-86dc-ba76e8ceed26	8	1	ready	admin	2026-12-20 05:43:16.144811+00
\.
COPY variant (exercise_id, student_id, exercise_version, goal, created_at) FROM stdin;
2	s001	1	+ * 3 * 3 -1 - 0 / 4 5 => ?	2026-12-20 05:43:00.642932+00
2	s002	1	/ / 1 * - 2 1 6 * 2 6 => ?	2026-12-20 05:43:01.757996+00
8	s001	1	if true then (if false then (if succ (succ (pred true)) then true else true) else if iszero 0 then iszero 0 else false) else pred (pred (pred 0)) ->* ?	2026-12-20 05:43:08.574324+00
8	s002	1	if true then (if false then pred 0 else if iszero (pred 0) then true else iszero 0) else iszero (if 0 then (if 0 then 0 else iszero true) else true) ->* ?	2026-12-20 05:43:09.52549+00
9	s001	1	+ 0 0\n* / 2 3 / 0 0\n- 4 1\n/ -1 2\n/ 0 -1\n* / 1 0 0\n- 0 0\n* / 9 -7 1\n/ 0 1\n+ 1 0\n+ 0 1\n* 7 -2\n	2026-12-20 05:43:10.437226+00
\.
COPY batch_line (batch_id, "position", line, student_id) FROM stdin;
71c368a0-c87e-4eb2-b404-3aa5332f9f23	0	{"student":"s002","name":"","late":false,"attempt":"2a8e5e57-7848-48bc-a870-d183759e97ed","member":"s002","verdict":"valid","score":1,"points":4,"notes":[],"file":"s002.txt","conclusion":"/ - 2 9 + 1 1 ⇓ -4","steps":7,"findings":[]}	s002
71c368a0-c87e-4eb2-b404-3aa5332f9f23	1	{"student":"s003","name":"","late":false,"attempt":null,"member":null,"verdict":"invalid","score":0.8571,"points":3.4284,"notes":["No member of the course has this id, so no attempt was stored. The file waits for an instructor to link it."],"file":"s003.txt","conclusion":"/ - 2 9 + 1 1 ⇓ -3","steps":7,"findings":[{"severity":"error","code":"wrong-result","path":[],"line":2,"column":1,"rule":"Div","message":"Div gives `-7 / 2`, which is -4 here, but this step has -3. This rounds toward zero, but division is Euclidean: the remainder is never negative."}]}	\N
\.
COPY batch_piece (batch_id, "position", bytes) FROM stdin;
71c368a0-c87e-4eb2-b404-3aa5332f9f23	0	\\x504b0304140000000800662d945d3bfa55c75e000000b500000008001c00733030322e7478745554090003ef6a276bef6a276b75780b000104000000000400000000d357d0553052b054d0563004425b3b055d1385a44a0597cc32856a2e05a82448d81c241c5c9a041656000a03058d40627ea5b90ad5b5d66051b0524b842850102c03371dacc33125056a0a58cc10dd1474519829460a8ab60a065cb55c00504b0304140000000800662d945d2da0f48875000000cc00000008001c00733030332e7478745554090003ef6a276bef6a276b75780b000104000000000400000000d3d75708ca2fcd4b295628c92f4f2c4a51a84a2dcad7e3d257d0553052b054d0563004425b3b055d6385a44a0597cc32856a2e05a82448d81c241c5c9a041656000a03058d40627ea5b90ad5b5d66051b0524b842850102c03371dacc33125056a0a58cc10dd1474519829460a8ab60a065cb55c00504b01021e03140000000800662d945d3bfa55c75e000000b5000000080018000000000001000000a48100000000733030322e7478745554050003ef6a276b75780b000104000000000400000000504b01021e03140000000800662d945d2da0f48875000000cc000000080018000000000001000000a481a0000000733030332e7478745554050003ef6a276b75780b000104000000000400000000504b050600000000020002009c000000570100000000
\.
COPY regrade_line (regrade_id, student_id, applied, points_before, points, overridden, note) FROM stdin;
0834b4b4-697a-4d93-86dc-ba76e8ceed26	s001	f	5	5	f	\N
0834b4b4-697a-4d93-86dc-ba76e8ceed26	s002	f	2.5	2.5	t	\N
\.
COPY regrade_result (regrade_id, attempt_id, rules_fingerprint, grader_version, verdict, score, report, full_report) FROM stdin;
\.
COPY result (attempt_id, revision, exercise_id, exercise_version, rules_fingerprint, grader_version, verdict, score, graded_at, report, full_report) FROM stdin;
76198e18-673f-4fe3-b705-ce1e56c90f63	1	1	1	7de4b23fbbf5bc3bdf3834b9489f2af8f9ed58579163362f374acca4d270acc0	0.1.0	valid	1	2026-12-20 05:42:59.034561+00	{"verdict": "valid", "score": 1, "conclusion": "/ - 2 9 + 1 1 ⇓ -4", "steps": 7, "findings": []}	\N
efe65820-9117-4a6a-bceb-978f03f136a1	1	1	1	7de4b23fbbf5bc3bdf3834b9489f2af8f9ed58579163362f374acca4d270acc0	0.1.0	invalid	0.8571	2026-12-20 05:42:59.230703+00	{"verdict": "invalid", "score": 0.8571, "conclusion": "/ - 2 9 + 1 1 ⇓ -3", "steps": 7, "findings": [{"severity": "error", "code": "wrong-result", "path": [], "line": 2, "column": 1, "rule": "Div", "message": "All else fits, but Div does not give -3 here. This rounds toward zero, but division is Euclidean: the remainder is never negative."}]}	{"verdict": "invalid", "score": 0.8571, "conclusion": "/ - 2 9 + 1 1 ⇓ -3", "steps": 7, "findings": [{"severity": "error", "code": "wrong-result", "path": [], "line": 2, "column": 1, "rule": "Div", "message": "Div gives `-7 / 2`, which is -4 here, but this step has -3. This rounds toward zero, but division is Euclidean: the remainder is never negative."}]}
e7b04c0d-92d8-4448-b63c-46212f31e3dd	1	2	1	7de4b23fbbf5bc3bdf3834b9489f2af8f9ed58579163362f374acca4d270acc0	0.1.0	valid	1	2026-12-20 05:43:01.675979+00	{"verdict": "valid", "score": 1, "conclusion": "+ * 3 * 3 -1 - 0 / 4 5 ⇓ -9", "steps": 11, "findings": []}	\N
e87a1495-a879-4f3a-8827-1a39e331a433	1	2	1	7de4b23fbbf5bc3bdf3834b9489f2af8f9ed58579163362f374acca4d270acc0	0.1.0	invalid	0	2026-12-20 05:43:01.766607+00	{"verdict": "invalid", "score": 0, "conclusion": "- / 9 2 * -2 + 1 4 ⇓ -6", "steps": 9, "findings": [{"severity": "error", "code": "wrong-goal", "path": null, "line": 3, "column": 1, "rule": null, "message": "The goal is `/ / 1 * - 2 1 6 * 2 6 => ?`, but this tree proves `- / 9 2 * -2 + 1 4 => -6`."}, {"severity": "error", "code": "wrong-result", "path": [1], "line": 8, "column": 3, "rule": "Mul", "message": "All else fits, but Mul does not give 10 here."}]}	{"verdict": "invalid", "score": 0, "conclusion": "- / 9 2 * -2 + 1 4 ⇓ -6", "steps": 9, "findings": [{"severity": "error", "code": "wrong-goal", "path": null, "line": 3, "column": 1, "rule": null, "message": "The goal is `/ / 1 * - 2 1 6 * 2 6 => ?`, but this tree proves `- / 9 2 * -2 + 1 4 => -6`."}, {"severity": "error", "code": "wrong-result", "path": [1], "line": 8, "column": 3, "rule": "Mul", "message": "Mul gives `-2 * 5`, which is -10 here, but this step has 10."}]}
77fe7460-8c97-4932-9273-3c618245fdb7	1	3	1	7de4b23fbbf5bc3bdf3834b9489f2af8f9ed58579163362f374acca4d270acc0	0.1.0	valid	1	2026-12-20 05:43:02.884532+00	{"verdict": "valid", "score": 1, "conclusion": null, "steps": 0, "findings": []}	\N
c9f7fb17-edfd-4c63-8dad-9f56dcb20ad9	1	3	1	7de4b23fbbf5bc3bdf3834b9489f2af8f9ed58579163362f374acca4d270acc0	0.1.0	invalid	0	2026-12-20 05:43:02.985904+00	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "Step 1 is not at fault: it is an instance of its rule, if its premises are taken as they are written."}, {"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "A faulty step is still to be found."}]}	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "Step 1 is not at fault: it is an instance of its rule, if its premises are taken as they are written."}, {"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "A faulty step is still to be found. Step 3: Sub gives `4 - 7`, which is -3 here, but this step has 3. The operands are the wrong way round: the second is taken from the first."}]}
d8f4d2a6-4e1d-475d-b43f-09b1b3ea2301	1	4	1	65abdb92a1465f52284086bd972a84d75f65b8a7c4760b25bef60115a491bbbf	0.1.0	valid	1	2026-12-20 05:43:04.504075+00	{"verdict": "valid", "score": 1, "conclusion": null, "steps": 0, "findings": []}	\N
612c7fcf-a35a-4e1d-9648-356d33dd22d9	1	4	1	65abdb92a1465f52284086bd972a84d75f65b8a7c4760b25bef60115a491bbbf	0.1.0	invalid	0.42	2026-12-20 05:43:04.568328+00	{"verdict": "invalid", "score": 0.42, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "wrong-answer", "path": null, "line": 1, "column": 1, "rule": null, "message": "Your rules differ from the official ones on `/ 0 / 0 0`: the official ones derive `/ 0 / 0 0 => Error`, and yours do not."}]}	{"verdict": "invalid", "score": 0.42, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "wrong-answer", "path": null, "line": 1, "column": 1, "rule": null, "message": "Your rules differ from the official ones on `/ 0 / 0 0`: the official ones derive `/ 0 / 0 0 => Error`, and yours do not. Officially, ErrL concludes `⊕ l r ⇓ Error` from `l ⇓ Error`. ErrR concludes `⊕ l r ⇓ Error` from `l ⇓ n_l` and `r ⇓ Error`."}]}
781b660f-6b61-48c2-8d89-ee081c88c66f	1	5	1	d564d6f96927014e90ab9eae3caa9f986a5ca2908c47591a423c84024cbe999d	0.1.0	valid	1	2026-12-20 05:43:05.354027+00	{"verdict": "valid", "score": 1, "conclusion": null, "steps": 0, "findings": []}	\N
e5fc0f9a-df68-4fbd-aeed-7bb250206e65	1	5	1	d564d6f96927014e90ab9eae3caa9f986a5ca2908c47591a423c84024cbe999d	0.1.0	invalid	0	2026-12-20 05:43:05.427795+00	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "`succ(succ(succ(z)))` is not this program's outcome under the observer number."}]}	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "`succ(succ(succ(z)))` is not this program's outcome under the observer number. The outcome is 3."}]}
79a8f873-a9b0-47a3-b4aa-018936ffca17	1	6	1	d564d6f96927014e90ab9eae3caa9f986a5ca2908c47591a423c84024cbe999d	0.1.0	valid	1	2026-12-20 05:43:06.226169+00	{"verdict": "valid", "score": 1, "conclusion": null, "steps": 0, "findings": []}	\N
060fd9ab-1d22-463d-bc02-9fcbaef7ef3f	1	6	1	d564d6f96927014e90ab9eae3caa9f986a5ca2908c47591a423c84024cbe999d	0.1.0	invalid	0	2026-12-20 05:43:06.289382+00	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "Both systems give this program the outcome false."}]}	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "Both systems give this program the outcome false. One counterexample is zero?(true)."}]}
6edab5a8-788c-4ba7-a2bf-f63fe6063ee1	1	7	1	a02159b1593ac643cd4fb18748b5e2930041611fd3cadfbdf3b898dfd59df918	0.1.0	valid	1	2026-12-20 05:43:06.858248+00	{"verdict": "valid", "score": 1, "conclusion": null, "steps": 0, "findings": []}	\N
40250253-a103-48be-bed7-64036b265911	1	7	1	a02159b1593ac643cd4fb18748b5e2930041611fd3cadfbdf3b898dfd59df918	0.1.0	invalid	0	2026-12-20 05:43:06.911359+00	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "rule-mismatch", "path": null, "line": 2, "column": 1, "rule": "E-IsZeroSucc", "message": "E-IsZeroSucc does not apply: it concludes `iszero (succ nv) -> false`, which does not fit. E-IsZeroSucc needs a numeric value under the succ; any other term there must take its own steps first."}, {"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "A rule that applies is not among these."}]}	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "rule-mismatch", "path": null, "line": 2, "column": 1, "rule": "E-IsZeroSucc", "message": "E-IsZeroSucc does not apply: it concludes `iszero (succ nv) -> false`, which does not fit. E-IsZeroSucc needs a numeric value under the succ; any other term there must take its own steps first."}, {"severity": "error", "code": "wrong-answer", "path": null, "line": 2, "column": 1, "rule": null, "message": "A rule that applies is not among these. The answer is E-IsZero."}]}
fbac5cc6-533c-4492-b584-078f2a182b9a	1	8	1	a02159b1593ac643cd4fb18748b5e2930041611fd3cadfbdf3b898dfd59df918	0.1.0	valid	1	2026-12-20 05:43:09.440797+00	{"verdict": "valid", "score": 1, "conclusion": null, "steps": 5, "findings": []}	\N
9010b92c-fa73-48d5-a992-8873fb1f82bf	1	8	1	a02159b1593ac643cd4fb18748b5e2930041611fd3cadfbdf3b898dfd59df918	0.1.0	invalid	0	2026-12-20 05:43:09.537623+00	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 6, "findings": [{"severity": "error", "code": "wrong-result", "path": null, "line": 3, "column": 4, "rule": null, "message": "`if true then (if false then pred 0 else if iszero (pred 0) then true else iszero 0) else iszero (if 0 then (if 0 then 0 else iszero true) else true)` does not step to `pred (if iszero 0 then succ (pred (pred 0)) else 0)`."}, {"severity": "error", "code": "wrong-result", "path": null, "line": 6, "column": 4, "rule": null, "message": "`pred (succ (pred (pred 0)))` does not step to `pred (pred 0)`. E-PredSucc needs a numeric value under the succ; any other term there must take its own steps first."}]}	{"verdict": "invalid", "score": 0, "conclusion": null, "steps": 6, "findings": [{"severity": "error", "code": "wrong-result", "path": null, "line": 3, "column": 4, "rule": null, "message": "`if true then (if false then pred 0 else if iszero (pred 0) then true else iszero 0) else iszero (if 0 then (if 0 then 0 else iszero true) else true)` does not step to `pred (if iszero 0 then succ (pred (pred 0)) else 0)`. It steps to `if false then pred 0 else if iszero (pred 0) then true else iszero 0`."}, {"severity": "error", "code": "wrong-result", "path": null, "line": 6, "column": 4, "rule": null, "message": "`pred (succ (pred (pred 0)))` does not step to `pred (pred 0)`. E-PredSucc needs a numeric value under the succ; any other term there must take its own steps first. It steps to `pred (succ (pred 0))`."}]}
8303aec9-ec1a-47bf-a820-35ffacfc95c3	1	9	1	7de4b23fbbf5bc3bdf3834b9489f2af8f9ed58579163362f374acca4d270acc0	0.1.0	valid	1	2026-12-20 05:43:10.95735+00	{"verdict": "valid", "score": 1, "conclusion": null, "steps": 0, "findings": [], "passed": 12, "total": 12}	\N
7760a1be-fa91-4949-8d08-c820cdf06a98	1	1	1	7de4b23fbbf5bc3bdf3834b9489f2af8f9ed58579163362f374acca4d270acc0	0.1.0	unreadable	0	2026-12-20 05:43:11.056626+00	{"verdict": "unreadable", "score": 0, "conclusion": null, "steps": 0, "findings": [{"severity": "error", "code": "syntax", "path": null, "line": 1, "column": 1, "rule": null, "message": "This UTF-16LE file is damaged or cut short. Save the file as UTF-8."}]}	\N
2a8e5e57-7848-48bc-a870-d183759e97ed	1	1	1	7de4b23fbbf5bc3bdf3834b9489f2af8f9ed58579163362f374acca4d270acc0	0.1.0	valid	1	2026-12-20 05:43:11.476054+00	{"verdict": "valid", "score": 1, "conclusion": "/ - 2 9 + 1 1 ⇓ -4", "steps": 7, "findings": []}	\N
\.
COPY unlinked_work (unlinked_id, batch_id, "position", late, submission) FROM stdin;
30c564b2-db78-4044-9937-722e31f48fae	71c368a0-c87e-4eb2-b404-3aa5332f9f23	1	f	\\x2f2f20526f756e647320746f77617264207a65726f2e0a2f202d20322039202b20312031203d3e202d3320627920446976207b0a20202d20322039203d3e202d3720627920537562207b0a2020202032203d3e2032206279204e756d207b7d3b0a2020202039203d3e2039206279204e756d207b7d0a20207d3b0a20202b20312031203d3e203220627920416464207b0a2020202031203d3e2031206279204e756d207b7d3b0a2020202031203d3e2031206279204e756d207b7d0a20207d3b0a20203220213d20300a7d0a
\.
-- end of backup

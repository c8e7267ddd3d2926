BEGIN TRANSACTION;
CREATE VIRTUAL TABLE search_agencies USING fts5(body, content='', columnsize=0, detail=none, tokenize='trigram case_sensitive 1');
CREATE VIRTUAL TABLE search_resources USING fts5(body, content='', columnsize=0, detail=none, tokenize='trigram case_sensitive 1');
CREATE VIRTUAL TABLE search_people USING fts5(body, content='', columnsize=0, detail=none, tokenize='trigram case_sensitive 1');
CREATE VIRTUAL TABLE search_incidents USING fts5(body, content='', columnsize=0, detail=none, tokenize='trigram case_sensitive 1');
CREATE VIRTUAL TABLE search_incident_notes USING fts5(body, content='', columnsize=0, detail=none, tokenize='trigram case_sensitive 1');
CREATE VIRTUAL TABLE search_teams USING fts5(body, content='', columnsize=0, tokenize='unicode61 remove_diacritics 2');
CREATE VIRTUAL TABLE search_requests USING fts5(body, content='', columnsize=0, tokenize='unicode61 remove_diacritics 2');
CREATE VIRTUAL TABLE search_pages USING fts5(body, content='', columnsize=0, tokenize='unicode61 remove_diacritics 2');
CREATE VIRTUAL TABLE search_events USING fts5(body, content='', columnsize=0, tokenize='unicode61 remove_diacritics 2');
CREATE TABLE accounts (
	id INTEGER NOT NULL, 
	name VARCHAR NOT NULL, 
	username VARCHAR NOT NULL, 
	password_hash VARCHAR, 
	issuer VARCHAR, 
	subject VARCHAR, 
	role TEXT NOT NULL, 
	jurisdictions TEXT NOT NULL, 
	agency_ids JSON NOT NULL, 
	offices TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	removed_at DATETIME, 
	PRIMARY KEY (id), 
	UNIQUE (username)
);
CREATE TABLE active_modes (
	jurisdiction VARCHAR NOT NULL, 
	mode VARCHAR NOT NULL, 
	PRIMARY KEY (jurisdiction, mode)
);
CREATE TABLE agencies (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	zone VARCHAR, 
	tags TEXT NOT NULL, 
	keep_home JSON NOT NULL, 
	until_deployed_approved BOOLEAN NOT NULL, 
	rotation_order INTEGER, 
	last_deployed_at DATETIME, former_keys TEXT, removed_at DATETIME, neris_id VARCHAR, search_text VARCHAR DEFAULT '' NOT NULL, 
	PRIMARY KEY (id), 
	CONSTRAINT one_agency_a_name UNIQUE (jurisdiction, "key")
);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
CREATE TABLE approvals (
	id INTEGER NOT NULL, 
	request_id INTEGER NOT NULL, 
	"key" VARCHAR NOT NULL, 
	extent INTEGER NOT NULL, 
	office VARCHAR NOT NULL, 
	reason VARCHAR NOT NULL, 
	source JSON NOT NULL, 
	unit_ids JSON NOT NULL, 
	status TEXT NOT NULL, 
	asked_at DATETIME NOT NULL, 
	decided_at DATETIME, 
	decided_by VARCHAR, 
	PRIMARY KEY (id), 
	FOREIGN KEY(request_id) REFERENCES requests (id)
);
CREATE TABLE assignments (
	id INTEGER NOT NULL, 
	request_id INTEGER NOT NULL, 
	root_id INTEGER NOT NULL, 
	resource_id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	agency_id INTEGER NOT NULL, 
	status TEXT NOT NULL, 
	history JSON NOT NULL, 
	slot_indexes JSON NOT NULL, 
	slots JSON NOT NULL, 
	keeps_place BOOLEAN NOT NULL, 
	may_return BOOLEAN NOT NULL, 
	escort_id INTEGER, 
	reason VARCHAR NOT NULL, 
	source JSON NOT NULL, 
	reach VARCHAR NOT NULL, 
	headcount INTEGER, 
	response_code INTEGER, 
	radio_phrase VARCHAR, 
	held_at DATETIME, 
	paged_at DATETIME, 
	acknowledge_by DATETIME, 
	ready_by DATETIME, 
	rendezvous_by DATETIME, 
	committed_until DATETIME, 
	overdue TEXT NOT NULL, 
	rotated_at DATETIME, 
	ended_at DATETIME, 
	end_reason VARCHAR, booking_risk VARCHAR, undone JSON, unit_then JSON, covers BOOLEAN DEFAULT 0 NOT NULL, doubled BOOLEAN DEFAULT 0 NOT NULL, returned_at DATETIME, earlier_crews JSON, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(escort_id) REFERENCES resources (id), 
	FOREIGN KEY(request_id) REFERENCES requests (id), 
	FOREIGN KEY(resource_id) REFERENCES resources (id), 
	FOREIGN KEY(root_id) REFERENCES requests (id)
);
CREATE TABLE box_cards (
	jurisdiction VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	box VARCHAR NOT NULL, 
	resource_ids JSON NOT NULL, 
	PRIMARY KEY (jurisdiction, "key")
);
CREATE TABLE cad_calls (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	cad_number VARCHAR, 
	cad_key VARCHAR, 
	incident_id INTEGER, 
	typed_first BOOLEAN NOT NULL, 
	facts JSON NOT NULL, 
	means VARCHAR, 
	doubts JSON NOT NULL, 
	revision INTEGER NOT NULL, 
	waits_since DATETIME, 
	offered_after INTEGER NOT NULL, 
	answered BOOLEAN NOT NULL, 
	first_at DATETIME NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(incident_id) REFERENCES incidents (id)
);
CREATE TABLE cad_meanings (
	jurisdiction VARCHAR NOT NULL, 
	topic TEXT NOT NULL, 
	"key" VARCHAR NOT NULL, 
	text VARCHAR NOT NULL, 
	means VARCHAR NOT NULL, 
	resource_id INTEGER, 
	automatic BOOLEAN NOT NULL, 
	PRIMARY KEY (jurisdiction, topic, "key"), 
	FOREIGN KEY(resource_id) REFERENCES resources (id)
);
CREATE TABLE cad_messages (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	state TEXT NOT NULL, 
	sender VARCHAR NOT NULL, 
	text VARCHAR NOT NULL, 
	original BLOB, 
	digest VARCHAR NOT NULL, 
	sent_at DATETIME, 
	received_at DATETIME NOT NULL, 
	problem VARCHAR, 
	damaged BOOLEAN NOT NULL, 
	awaits_key VARCHAR, 
	call_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(call_id) REFERENCES cad_calls (id)
);
CREATE TABLE closest_unit_agreements (
	lender VARCHAR NOT NULL, 
	neighbor VARCHAR NOT NULL, 
	PRIMARY KEY (lender, neighbor)
);
CREATE TABLE cover_due (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	jurisdiction VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	origin VARCHAR NOT NULL, 
	cause TEXT NOT NULL, 
	state TEXT NOT NULL, 
	request_id INTEGER, 
	agency_id INTEGER, 
	station VARCHAR, 
	slot JSON NOT NULL, 
	kinds TEXT NOT NULL, 
	reason VARCHAR NOT NULL, 
	source JSON NOT NULL, 
	automatic BOOLEAN NOT NULL, 
	since DATETIME NOT NULL, 
	resource_id INTEGER, 
	moved BOOLEAN NOT NULL, 
	alarm INTEGER NOT NULL, 
	own_was_out BOOLEAN NOT NULL, 
	passed JSON NOT NULL, 
	prompt VARCHAR, 
	offered_id INTEGER, 
	FOREIGN KEY(request_id) REFERENCES requests (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(resource_id) REFERENCES resources (id), 
	FOREIGN KEY(offered_id) REFERENCES resources (id)
);
CREATE TABLE deliveries (
	id INTEGER NOT NULL, 
	page_id INTEGER NOT NULL, 
	destination_id INTEGER NOT NULL, 
	message_id VARCHAR NOT NULL, 
	state TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	next_attempt_at DATETIME, 
	last_error VARCHAR, 
	leased_until DATETIME, topic VARCHAR DEFAULT '' NOT NULL, overtaken_by JSON, corrected_text VARCHAR, target INTEGER DEFAULT 0 NOT NULL, late_at DATETIME, unsent_parts JSON, replaced_by INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(destination_id) REFERENCES destinations (id), 
	FOREIGN KEY(page_id) REFERENCES pages (id)
);
CREATE TABLE destinations (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	agency_id INTEGER, 
	person_id INTEGER, 
	office VARCHAR, 
	kind TEXT NOT NULL, 
	label VARCHAR NOT NULL, 
	url VARCHAR NOT NULL, 
	secret VARCHAR, 
	removed BOOLEAN NOT NULL, targets JSON, paused_until DATETIME, stopped_at DATETIME, resource_id INTEGER, test_page_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(person_id) REFERENCES people (id)
);
CREATE TABLE events (
	position BIGINT NOT NULL, 
	type VARCHAR NOT NULL, 
	at DATETIME NOT NULL, 
	actor VARCHAR NOT NULL, 
	summary VARCHAR NOT NULL, 
	jurisdiction VARCHAR, 
	incident_id INTEGER, 
	request_id INTEGER, 
	audience TEXT NOT NULL, assignment_id INTEGER, resource_id INTEGER, 
	PRIMARY KEY (position)
);
CREATE TABLE idempotency_keys (
	party VARCHAR NOT NULL, 
	series VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	digest VARCHAR NOT NULL, 
	result JSON NOT NULL, 
	used_at DATETIME NOT NULL, 
	PRIMARY KEY (party, series, "key")
);
CREATE TABLE incident_notes (
	id INTEGER NOT NULL, 
	incident_id INTEGER NOT NULL, 
	text VARCHAR NOT NULL, 
	search_text VARCHAR NOT NULL, 
	shared BOOLEAN NOT NULL, 
	audience TEXT NOT NULL, 
	written_by VARCHAR NOT NULL, 
	written_at DATETIME NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(incident_id) REFERENCES incidents (id)
);
CREATE TABLE incidents (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	address VARCHAR, 
	latitude FLOAT, 
	longitude FLOAT, 
	box VARCHAR, 
	talk_group VARCHAR, 
	unit_on_scene BOOLEAN NOT NULL, 
	opened_at DATETIME NOT NULL, 
	closed_at DATETIME, cad_number VARCHAR, cad_key VARCHAR, search_text VARCHAR DEFAULT '' NOT NULL, merged_into_id INTEGER REFERENCES incidents (id), district VARCHAR, agency VARCHAR, zone VARCHAR, stated TEXT, numbers JSON DEFAULT '{}' NOT NULL, call_arrived_at DATETIME, call_answered_at DATETIME, call_created_at DATETIME, 
	PRIMARY KEY (id)
);
CREATE TABLE invitations (
	id INTEGER NOT NULL, 
	digest VARCHAR NOT NULL, 
	name VARCHAR, 
	account_id INTEGER, 
	role TEXT NOT NULL, 
	jurisdictions TEXT NOT NULL, 
	agency_ids JSON NOT NULL, 
	offices TEXT NOT NULL, 
	for_first_admin BOOLEAN NOT NULL, 
	invited_by VARCHAR NOT NULL, 
	token_id INTEGER, 
	created_at DATETIME NOT NULL, 
	expires_at DATETIME NOT NULL, 
	ended_at DATETIME, 
	end_reason VARCHAR, 
	PRIMARY KEY (id), 
	UNIQUE (digest), 
	FOREIGN KEY(account_id) REFERENCES accounts (id), 
	FOREIGN KEY(token_id) REFERENCES tokens (id)
);
CREATE TABLE ledger (
	id INTEGER NOT NULL, 
	position BIGINT NOT NULL, 
	version BIGINT NOT NULL, 
	exercise BOOLEAN NOT NULL, 
	clock_offset_microseconds BIGINT NOT NULL, 
	link_secret VARCHAR NOT NULL, chosen_jurisdictions JSON, versions JSON DEFAULT '{}' NOT NULL, access_version BIGINT DEFAULT 0 NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE mailboxes (
	jurisdiction VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	uid_validity BIGINT NOT NULL, 
	last_uid BIGINT NOT NULL, 
	reads_from DATETIME NOT NULL, 
	problem VARCHAR, 
	failing_since DATETIME, 
	stranger_at DATETIME, 
	PRIMARY KEY (jurisdiction, name)
);
CREATE TABLE map_chunks (
	layer_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	content BLOB NOT NULL, 
	PRIMARY KEY (layer_id, number)
);
CREATE TABLE map_layers (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	kind VARCHAR NOT NULL, 
	digest VARCHAR NOT NULL, 
	facts JSON NOT NULL, 
	started_at DATETIME NOT NULL, 
	imported_at DATETIME, 
	PRIMARY KEY (id)
);
CREATE TABLE meanings (
	jurisdiction VARCHAR NOT NULL, 
	is_prefix BOOLEAN NOT NULL, 
	"key" VARCHAR NOT NULL, 
	text VARCHAR NOT NULL, 
	kinds TEXT NOT NULL, 
	PRIMARY KEY (jurisdiction, is_prefix, "key")
);
CREATE TABLE missing_reports (
	id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	person_id INTEGER, 
	headcount INTEGER NOT NULL, 
	par_ids JSON NOT NULL, 
	reported_at DATETIME NOT NULL, 
	accounted_at DATETIME, 
	PRIMARY KEY (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	FOREIGN KEY(person_id) REFERENCES people (id)
);
CREATE TABLE move_ups (
	resource_id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	agency_id INTEGER, 
	station VARCHAR NOT NULL, 
	latitude FLOAT, 
	longitude FLOAT, 
	since DATETIME NOT NULL, 
	for_unit_ids JSON NOT NULL, 
	automatic BOOLEAN NOT NULL, 
	assignment_id INTEGER, status VARCHAR, 
	PRIMARY KEY (resource_id), 
	FOREIGN KEY(resource_id) REFERENCES resources (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id)
);
CREATE TABLE office_holders (
	jurisdiction VARCHAR NOT NULL, 
	office VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	PRIMARY KEY (jurisdiction, office)
);
CREATE TABLE pages (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	request_id INTEGER, 
	assignment_id INTEGER, 
	agency_id INTEGER, 
	office VARCHAR, 
	purpose TEXT NOT NULL, 
	recipient VARCHAR NOT NULL, 
	text VARCHAR NOT NULL, 
	state TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	handled_at DATETIME, withdrawn_at DATETIME, subject VARCHAR, resource_id INTEGER, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	FOREIGN KEY(request_id) REFERENCES requests (id)
);
CREATE TABLE par_entries (
	id INTEGER NOT NULL, 
	par_id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	person_id INTEGER, 
	unnamed_missing INTEGER NOT NULL, 
	answered_at DATETIME, 
	PRIMARY KEY (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	FOREIGN KEY(par_id) REFERENCES pars (id), 
	FOREIGN KEY(person_id) REFERENCES people (id)
);
CREATE TABLE pars (
	id INTEGER NOT NULL, 
	incident_id INTEGER NOT NULL, 
	called_at DATETIME NOT NULL, 
	called_by VARCHAR NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(incident_id) REFERENCES incidents (id)
);
CREATE TABLE people (
	id INTEGER NOT NULL, 
	agency_id INTEGER NOT NULL, 
	"key" VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	qualifications TEXT NOT NULL, 
	tags TEXT NOT NULL, 
	phone VARCHAR, 
	retired BOOLEAN NOT NULL, former_keys TEXT, badge VARCHAR, link_id INTEGER, off_duty_since DATETIME, off_duty_until DATETIME, search_text VARCHAR DEFAULT '' NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	CONSTRAINT one_person_a_name UNIQUE (agency_id, "key")
);
CREATE TABLE positions (
	resource_id INTEGER NOT NULL, 
	latitude FLOAT NOT NULL, 
	longitude FLOAT NOT NULL, 
	reported_at DATETIME NOT NULL, 
	PRIMARY KEY (resource_id)
);
CREATE TABLE rates (
	id INTEGER NOT NULL, 
	agency_id INTEGER NOT NULL, 
	resource_id INTEGER, 
	kind VARCHAR, 
	nims_type INTEGER, 
	person_id INTEGER, 
	qualification VARCHAR, 
	effective_on DATE NOT NULL, 
	hourly VARCHAR, 
	standby_hourly VARCHAR, 
	set_by VARCHAR NOT NULL, 
	set_at DATETIME NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(resource_id) REFERENCES resources (id), 
	FOREIGN KEY(person_id) REFERENCES people (id)
);
CREATE TABLE recalls (
	id INTEGER NOT NULL, 
	resource_id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	agency_id INTEGER NOT NULL, 
	assignment_id INTEGER, 
	station VARCHAR, 
	status TEXT NOT NULL, 
	reason VARCHAR, 
	asked_by VARCHAR NOT NULL, 
	asked_at DATETIME NOT NULL, 
	ruled_by VARCHAR NOT NULL, 
	source JSON NOT NULL, 
	until VARCHAR, 
	office VARCHAR, 
	needs_both BOOLEAN NOT NULL, 
	approved_by VARCHAR, 
	"replace" BOOLEAN NOT NULL, 
	ends_aid BOOLEAN NOT NULL, 
	slot_index INTEGER, 
	cover_id INTEGER, 
	after_id INTEGER NOT NULL, 
	substitute_id INTEGER, 
	summary VARCHAR NOT NULL, 
	ended_at DATETIME, 
	PRIMARY KEY (id), 
	FOREIGN KEY(resource_id) REFERENCES resources (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	FOREIGN KEY(substitute_id) REFERENCES assignments (id)
);
CREATE TABLE requests (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	incident_id INTEGER NOT NULL, 
	parent_id INTEGER, 
	status TEXT NOT NULL, 
	need JSON NOT NULL, 
	slots JSON NOT NULL, 
	source JSON NOT NULL, 
	level VARCHAR, 
	action TEXT NOT NULL, 
	response_code INTEGER, 
	start_at DATETIME, 
	rendezvous_by DATETIME, 
	orders VARCHAR, 
	staging VARCHAR, 
	override_reason VARCHAR, 
	keeps_filling BOOLEAN NOT NULL, 
	filled_at DATETIME, 
	notes JSON NOT NULL, 
	shortfalls JSON NOT NULL, 
	passed_over JSON NOT NULL, 
	idempotency_key VARCHAR, 
	input_digest VARCHAR, 
	requested_by VARCHAR NOT NULL, 
	requested_at DATETIME NOT NULL, 
	ended_at DATETIME, 
	end_reason VARCHAR, order_number VARCHAR, offered_unit_ids JSON, 
	PRIMARY KEY (id), 
	FOREIGN KEY(incident_id) REFERENCES incidents (id), 
	FOREIGN KEY(parent_id) REFERENCES requests (id), 
	CONSTRAINT one_request_a_key UNIQUE (jurisdiction, idempotency_key)
);
CREATE TABLE resources (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	agency_id INTEGER NOT NULL, 
	"key" VARCHAR NOT NULL, 
	call_sign VARCHAR NOT NULL, 
	kinds TEXT NOT NULL, 
	nims_type INTEGER, 
	tank_gallons INTEGER, 
	equipment TEXT NOT NULL, 
	staffing INTEGER, 
	companion_id INTEGER, 
	restaffed BOOLEAN NOT NULL, 
	station VARCHAR, 
	zone VARCHAR, 
	latitude FLOAT, 
	longitude FLOAT, 
	availability TEXT NOT NULL, 
	available_until DATETIME, 
	rotation_order INTEGER, 
	last_deployed_at DATETIME, 
	retired BOOLEAN NOT NULL, statused_at DATETIME, former_keys TEXT, neris_id VARCHAR, search_text VARCHAR DEFAULT '' NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(companion_id) REFERENCES resources (id), 
	CONSTRAINT one_resource_a_call_sign UNIQUE (agency_id, "key")
);
CREATE TABLE "riders" (
	id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	boarded_at DATETIME NOT NULL, 
	left_at DATETIME, 
	relieved BOOLEAN NOT NULL, 
	name VARCHAR NOT NULL, 
	identity_id INTEGER NOT NULL, qualifications TEXT, 
	PRIMARY KEY (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	FOREIGN KEY(person_id) REFERENCES people (id)
);
CREATE TABLE seats (
	resource_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	place INTEGER NOT NULL, 
	PRIMARY KEY (resource_id, person_id), 
	FOREIGN KEY(person_id) REFERENCES people (id), 
	FOREIGN KEY(resource_id) REFERENCES resources (id)
);
CREATE TABLE "stations" (
	agency_id INTEGER NOT NULL, 
	"key" VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	latitude FLOAT, 
	longitude FLOAT, 
	PRIMARY KEY (agency_id, "key"), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id)
);
CREATE TABLE teams (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	request_id INTEGER NOT NULL, 
	serial INTEGER NOT NULL, 
	call_sign VARCHAR NOT NULL, 
	leader_id INTEGER, 
	talk_group VARCHAR, 
	departed_at DATETIME, 
	eta DATETIME, provisional BOOLEAN DEFAULT 0 NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(leader_id) REFERENCES assignments (id), 
	FOREIGN KEY(request_id) REFERENCES requests (id), 
	CONSTRAINT one_team_a_serial UNIQUE (jurisdiction, serial), 
	UNIQUE (request_id)
);
CREATE TABLE timer_steps (
	id INTEGER NOT NULL, 
	request_id INTEGER NOT NULL, 
	assignment_id INTEGER, 
	"key" VARCHAR NOT NULL, 
	done_at DATETIME NOT NULL, 
	slot_indexes JSON NOT NULL, 
	kept_until VARCHAR, 
	went BOOLEAN NOT NULL, 
	source JSON NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(request_id) REFERENCES requests (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id)
);
CREATE TABLE timers (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	kind TEXT NOT NULL, 
	priority INTEGER NOT NULL, 
	due_at DATETIME NOT NULL, 
	subject_id INTEGER, 
	data JSON NOT NULL, 
	failures INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE tokens (
	id INTEGER NOT NULL, 
	digest VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	role TEXT NOT NULL, 
	jurisdictions TEXT NOT NULL, 
	agency_ids JSON NOT NULL, 
	offices TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	revoked_at DATETIME, account_id INTEGER, browser VARCHAR, maker_id INTEGER, last_used_at DATETIME, 
	PRIMARY KEY (id), 
	UNIQUE (digest)
);
CREATE TABLE week_lists (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	drawn_at DATETIME NOT NULL, 
	effective_at DATETIME NOT NULL, 
	listings JSON NOT NULL, 
	kinds_requested TEXT NOT NULL, templates_requested TEXT DEFAULT '' NOT NULL, 
	PRIMARY KEY (id)
);
CREATE INDEX ix_events_incident ON events (incident_id, position);
CREATE INDEX open_incidents ON incidents (jurisdiction) WHERE closed_at IS NULL;
CREATE INDEX ix_timers_due ON timers (due_at, priority, id);
CREATE INDEX ix_timers_subject ON timers (subject_id, kind);
CREATE INDEX ix_week_lists_effective ON week_lists (jurisdiction, effective_at);
CREATE INDEX ix_pars_incident_id ON pars (incident_id);
CREATE INDEX ix_requests_incident_id ON requests (incident_id);
CREATE INDEX ix_requests_parent_id ON requests (parent_id);
CREATE INDEX open_requests ON requests (jurisdiction, id) WHERE ended_at IS NULL;
CREATE INDEX ix_resources_jurisdiction ON resources (jurisdiction, id);
CREATE INDEX ix_approvals_request_id ON approvals (request_id);
CREATE INDEX ix_assignments_agency_id ON assignments (agency_id);
CREATE INDEX ix_assignments_request_id ON assignments (request_id);
CREATE INDEX ix_assignments_root_id ON assignments (root_id);
CREATE INDEX live_assignments ON assignments (jurisdiction) WHERE ended_at IS NULL;
CREATE UNIQUE INDEX one_live_assignment_a_resource ON assignments (resource_id) WHERE held_at IS NOT NULL AND ended_at IS NULL;
CREATE INDEX ix_destinations_jurisdiction ON destinations (jurisdiction);
CREATE INDEX ix_seats_person_id ON seats (person_id);
CREATE INDEX ix_pages_assignment_id ON pages (assignment_id);
CREATE INDEX ix_pages_request_id ON pages (request_id);
CREATE INDEX unhandled_pages ON pages (created_at) WHERE handled_at IS NULL;
CREATE INDEX ix_par_entries_par ON par_entries (par_id, assignment_id);
CREATE INDEX due_deliveries ON deliveries (next_attempt_at) WHERE next_attempt_at IS NOT NULL;
CREATE INDEX leased_deliveries ON deliveries (leased_until) WHERE leased_until IS NOT NULL;
CREATE INDEX ix_deliveries_page_id ON deliveries (page_id);
CREATE INDEX ix_incidents_cad_key ON incidents (cad_key);
CREATE INDEX ix_incidents_merged_into_id ON incidents (merged_into_id);
CREATE INDEX ix_incidents_opened_at ON incidents (opened_at);
CREATE INDEX ix_incident_notes_incident_id ON incident_notes (incident_id);
CREATE INDEX standing_pages ON pages (request_id, purpose) WHERE withdrawn_at IS NULL;
CREATE INDEX linked_people ON people (link_id) WHERE link_id IS NOT NULL;
CREATE UNIQUE INDEX one_live_assignment_a_person ON riders (person_id) WHERE left_at IS NULL;
CREATE INDEX ix_riders_assignment_id ON riders (assignment_id);
CREATE UNIQUE INDEX one_live_assignment_an_identity ON riders (identity_id) WHERE left_at IS NULL;
CREATE INDEX open_missing_reports ON missing_reports (assignment_id) WHERE accounted_at IS NULL;
CREATE INDEX queued_topics ON deliveries (destination_id, topic) WHERE next_attempt_at IS NOT NULL;
CREATE INDEX ix_map_layers_jurisdiction ON map_layers (jurisdiction);
CREATE INDEX ix_move_ups_jurisdiction ON move_ups (jurisdiction);
CREATE UNIQUE INDEX ix_accounts_identity ON accounts (issuer, subject);
CREATE INDEX ix_cover_due_jurisdiction ON cover_due (jurisdiction);
CREATE UNIQUE INDEX one_recall_a_resource ON recalls (resource_id) WHERE ended_at IS NULL;
CREATE INDEX ix_timer_steps_request_id ON timer_steps (request_id);
CREATE INDEX ix_cad_calls_incident_id ON cad_calls (incident_id);
CREATE INDEX ix_cad_messages_call_id ON cad_messages (call_id);
CREATE INDEX ix_cad_calls_number ON cad_calls (jurisdiction, cad_key);
CREATE INDEX ix_cad_messages_digest ON cad_messages (jurisdiction, digest);
CREATE INDEX ix_cad_messages_jurisdiction ON cad_messages (jurisdiction, id);
CREATE INDEX waiting_cad_calls ON cad_calls (jurisdiction) WHERE waits_since IS NOT NULL;
CREATE INDEX held_cad_messages ON cad_messages (jurisdiction) WHERE state = 'HELD';
CREATE INDEX ix_rates_agency_id ON rates (agency_id);
CREATE INDEX ix_assignments_agency_ended ON assignments (agency_id, ended_at);
CREATE INDEX ix_resources_key ON resources ("key", id);
CREATE INDEX ix_resources_last_deployed ON resources (last_deployed_at);
CREATE INDEX ix_people_key ON people ("key", id);
CREATE INDEX ix_teams_call_sign ON teams (call_sign, id);
CREATE INDEX ix_requests_requested ON requests (requested_at, id);
CREATE INDEX ix_pages_created ON pages (created_at, id);
CREATE INDEX ix_events_at ON events (at, position);
CREATE INDEX search_badges ON people (badge COLLATE NOCASE);
CREATE TRIGGER search_agencies_insert AFTER INSERT ON agencies BEGIN INSERT INTO search_agencies (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_agencies_delete AFTER DELETE ON agencies BEGIN INSERT INTO search_agencies (search_agencies, rowid, body) VALUES ('delete', old.id, old.search_text); END;
CREATE TRIGGER search_agencies_update AFTER UPDATE OF search_text ON agencies WHEN (old.id, old.search_text) IS NOT (new.id, new.search_text) BEGIN INSERT INTO search_agencies (search_agencies, rowid, body) VALUES ('delete', old.id, old.search_text); INSERT INTO search_agencies (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_resources_insert AFTER INSERT ON resources BEGIN INSERT INTO search_resources (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_resources_delete AFTER DELETE ON resources BEGIN INSERT INTO search_resources (search_resources, rowid, body) VALUES ('delete', old.id, old.search_text); END;
CREATE TRIGGER search_resources_update AFTER UPDATE OF search_text ON resources WHEN (old.id, old.search_text) IS NOT (new.id, new.search_text) BEGIN INSERT INTO search_resources (search_resources, rowid, body) VALUES ('delete', old.id, old.search_text); INSERT INTO search_resources (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_people_insert AFTER INSERT ON people BEGIN INSERT INTO search_people (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_people_delete AFTER DELETE ON people BEGIN INSERT INTO search_people (search_people, rowid, body) VALUES ('delete', old.id, old.search_text); END;
CREATE TRIGGER search_people_update AFTER UPDATE OF search_text ON people WHEN (old.id, old.search_text) IS NOT (new.id, new.search_text) BEGIN INSERT INTO search_people (search_people, rowid, body) VALUES ('delete', old.id, old.search_text); INSERT INTO search_people (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_incidents_insert AFTER INSERT ON incidents BEGIN INSERT INTO search_incidents (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_incidents_delete AFTER DELETE ON incidents BEGIN INSERT INTO search_incidents (search_incidents, rowid, body) VALUES ('delete', old.id, old.search_text); END;
CREATE TRIGGER search_incidents_update AFTER UPDATE OF search_text ON incidents WHEN (old.id, old.search_text) IS NOT (new.id, new.search_text) BEGIN INSERT INTO search_incidents (search_incidents, rowid, body) VALUES ('delete', old.id, old.search_text); INSERT INTO search_incidents (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_incident_notes_insert AFTER INSERT ON incident_notes BEGIN INSERT INTO search_incident_notes (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_incident_notes_delete AFTER DELETE ON incident_notes BEGIN INSERT INTO search_incident_notes (search_incident_notes, rowid, body) VALUES ('delete', old.id, old.search_text); END;
CREATE TRIGGER search_incident_notes_update AFTER UPDATE OF search_text ON incident_notes WHEN (old.id, old.search_text) IS NOT (new.id, new.search_text) BEGIN INSERT INTO search_incident_notes (search_incident_notes, rowid, body) VALUES ('delete', old.id, old.search_text); INSERT INTO search_incident_notes (rowid, body) VALUES (new.id, new.search_text); END;
CREATE TRIGGER search_teams_insert AFTER INSERT ON teams BEGIN INSERT INTO search_teams (rowid, body) VALUES (new.id, new.call_sign); END;
CREATE TRIGGER search_teams_delete AFTER DELETE ON teams BEGIN INSERT INTO search_teams (search_teams, rowid, body) VALUES ('delete', old.id, old.call_sign); END;
CREATE TRIGGER search_teams_update AFTER UPDATE OF call_sign ON teams WHEN (old.id, old.call_sign) IS NOT (new.id, new.call_sign) BEGIN INSERT INTO search_teams (search_teams, rowid, body) VALUES ('delete', old.id, old.call_sign); INSERT INTO search_teams (rowid, body) VALUES (new.id, new.call_sign); END;
CREATE TRIGGER search_requests_insert AFTER INSERT ON requests BEGIN INSERT INTO search_requests (rowid, body) VALUES (new.id, json_extract(new.need, '$.name') || ' ' || coalesce(new.order_number, '')); END;
CREATE TRIGGER search_requests_delete AFTER DELETE ON requests BEGIN INSERT INTO search_requests (search_requests, rowid, body) VALUES ('delete', old.id, json_extract(old.need, '$.name') || ' ' || coalesce(old.order_number, '')); END;
CREATE TRIGGER search_requests_update AFTER UPDATE OF need, order_number ON requests WHEN (old.id, json_extract(old.need, '$.name') || ' ' || coalesce(old.order_number, '')) IS NOT (new.id, json_extract(new.need, '$.name') || ' ' || coalesce(new.order_number, '')) BEGIN INSERT INTO search_requests (search_requests, rowid, body) VALUES ('delete', old.id, json_extract(old.need, '$.name') || ' ' || coalesce(old.order_number, '')); INSERT INTO search_requests (rowid, body) VALUES (new.id, json_extract(new.need, '$.name') || ' ' || coalesce(new.order_number, '')); END;
CREATE TRIGGER search_pages_insert AFTER INSERT ON pages BEGIN INSERT INTO search_pages (rowid, body) VALUES (new.id, new.recipient || ' ' || new.text); END;
CREATE TRIGGER search_pages_delete AFTER DELETE ON pages BEGIN INSERT INTO search_pages (search_pages, rowid, body) VALUES ('delete', old.id, old.recipient || ' ' || old.text); END;
CREATE TRIGGER search_pages_update AFTER UPDATE OF recipient, text ON pages WHEN (old.id, old.recipient || ' ' || old.text) IS NOT (new.id, new.recipient || ' ' || new.text) BEGIN INSERT INTO search_pages (search_pages, rowid, body) VALUES ('delete', old.id, old.recipient || ' ' || old.text); INSERT INTO search_pages (rowid, body) VALUES (new.id, new.recipient || ' ' || new.text); END;
CREATE TRIGGER search_events_insert AFTER INSERT ON events BEGIN INSERT INTO search_events (rowid, body) VALUES (new.position, new.summary); END;
CREATE TRIGGER search_events_delete AFTER DELETE ON events BEGIN INSERT INTO search_events (search_events, rowid, body) VALUES ('delete', old.position, old.summary); END;
CREATE TRIGGER search_events_update AFTER UPDATE OF summary ON events WHEN (old.position, old.summary) IS NOT (new.position, new.summary) BEGIN INSERT INTO search_events (search_events, rowid, body) VALUES ('delete', old.position, old.summary); INSERT INTO search_events (rowid, body) VALUES (new.position, new.summary); END;
INSERT INTO "accounts" VALUES(1,'Pat Example','pat','scrypt$32768$8$3$842138e498118d49791863375e2a6a66$0f01dca4dad1db895f4294549a0ad6d2d524f4cf1e0b900b62fcbb686ff653b1',NULL,NULL,'viewer','
','[]','
','2026-06-03 17:00:00.000000',NULL);
INSERT INTO "active_modes" VALUES('rogers','red_flag');
INSERT INTO "agencies" VALUES(1,'sonoma','geyserville','Geyserville','6','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL,NULL,'geyserville');
INSERT INTO "agencies" VALUES(2,'sonoma','graton','Graton','8','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL,NULL,'graton');
INSERT INTO "agencies" VALUES(3,'sonoma','kenwood','Kenwood','3','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL,NULL,'kenwood');
INSERT INTO "agencies" VALUES(4,'sonoma','monte rio','Monte Rio','5','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL,NULL,'monte rio');
INSERT INTO "agencies" VALUES(5,'sonoma','cotati','Cotati','9','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL,NULL,'cotati');
INSERT INTO "agencies" VALUES(6,'sonoma','cloverdale','Cloverdale','6','
','{}',0,NULL,NULL,'
',NULL,NULL,'cloverdale');
INSERT INTO "agencies" VALUES(7,'sonoma','santa rosa','Santa Rosa','7','
','{}',1,NULL,NULL,'
',NULL,NULL,'santa rosa');
INSERT INTO "agencies" VALUES(8,'sonoma','petaluma','Petaluma','9','
','{}',1,NULL,NULL,'
',NULL,NULL,'petaluma');
INSERT INTO "agencies" VALUES(9,'sonoma','sonoma valley','Sonoma Valley','3','
','{}',1,NULL,NULL,'
',NULL,NULL,'sonoma valley');
INSERT INTO "agencies" VALUES(10,'sonoma','healdsburg','Healdsburg','6','
','{}',1,NULL,NULL,'
',NULL,NULL,'healdsburg');
INSERT INTO "agencies" VALUES(11,'sonoma','sebastopol','Sebastopol','8','
','{}',1,NULL,NULL,'
',NULL,NULL,'sebastopol');
INSERT INTO "agencies" VALUES(12,'sonoma','windsor','Windsor','7','
','{}',1,NULL,NULL,'
',NULL,NULL,'windsor');
INSERT INTO "agencies" VALUES(13,'franklin','station 1','Station 1',NULL,'
','{}',0,NULL,NULL,'
',NULL,NULL,'station 1');
INSERT INTO "agencies" VALUES(14,'franklin','station 2','Station 2',NULL,'
','{}',0,NULL,NULL,'
',NULL,'FD00000001','station 2');
INSERT INTO "alembic_version" VALUES('0006');
INSERT INTO "approvals" VALUES(1,4,'toneout.accept_aid',0,'dispatcher','Franklin County, Pennsylvania asks for aid.','{}','[]','PENDING','2026-06-03 17:00:00.000000',NULL,NULL);
INSERT INTO "assignments" VALUES(1,1,1,2,'sonoma',1,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":50},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":59}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 1 of 18: on this week''s list; Geyserville has not deployed yet; 24.0 miles away in a straight line.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(2,1,1,5,'sonoma',2,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":51},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":60}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 2 of 18: on this week''s list; Graton has not deployed yet; 42.5 miles away in a straight line.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(3,1,1,7,'sonoma',3,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":52},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":61}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 3 of 18: on this week''s list; Kenwood has not deployed yet; 46.5 miles away in a straight line.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(4,1,1,4,'sonoma',1,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":53},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null},"event":64}]','[1]','[{"label":"Strike team leader","kinds":["overhead"],"qualifications":["STEN"],"leader":true}]',1,0,NULL,'Fills Strike team leader; ranked 4 of 18: on this week''s list; Sample Chief 70 has not deployed yet; 24.0 miles away in a straight line.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',1,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-17 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(5,1,1,8,'sonoma',4,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":54},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":62}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 5 of 18: on this week''s list; Monte Rio has not deployed yet; 41.5 miles away in a straight line.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(6,1,1,10,'sonoma',5,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":55},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":63}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 6 of 18: on this week''s list; Cotati has not deployed yet; 50.4 miles away in a straight line.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(7,1,1,11,'sonoma',5,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":56},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null},"event":65}]','[2]','[{"label":"Leader trainee","kinds":["overhead"],"qualifications":["STEN-T"],"optional":true}]',1,0,NULL,'Fills Leader trainee; ranked 7 of 18: on this week''s list; Sample Trainee 71 has not deployed yet; 50.4 miles away in a straight line.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',1,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-17 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(8,2,2,40,'franklin',14,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":85}]','[2]','[{"label":"Tanker","kinds":["tender"]}]',1,0,NULL,'Fills Tanker; ranked 1 of 6: number 1 on the card for box 1; distance unknown.','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A"}','IN_COUNTY',4,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL,'
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(9,2,2,37,'franklin',13,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":86}]','[0]','[{"label":"Brush truck","kinds":["brush"],"count":3}]',1,0,NULL,'Fills Brush truck; ranked 3 of 6: not on the box card; distance unknown.','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A","reading":true}','IN_COUNTY',2,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL,'
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(10,2,2,39,'franklin',14,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":87}]','[0]','[{"label":"Brush truck","kinds":["brush"],"count":3}]',1,0,NULL,'Fills Brush truck; ranked 4 of 6: not on the box card; distance unknown.','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A","reading":true}','IN_COUNTY',4,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL,'
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(11,2,2,35,'franklin',13,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":88}]','[1]','[{"label":"Engine","kinds":["engine"]}]',1,0,NULL,'Fills Engine; ranked 1 of 1: not on the box card; distance unknown.','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A","reading":true}','IN_COUNTY',1,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL,'
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "assignments" VALUES(12,5,5,15,'sonoma',7,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":115}]','[0]','[{"label":"Engine","kinds":["engine"]}]',1,0,NULL,'Fills Engine; ranked 1 of 15: by the rotation, Santa Rosa has not deployed yet; distance unknown.','{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}','IN_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null',0,0,NULL,NULL);
INSERT INTO "box_cards" VALUES('franklin','1','1','[40,36]');
INSERT INTO "cad_calls" VALUES(1,'franklin','F26-1','f26-1',3,0,'{"parts":{"CALL":{"value":"VEG","stamp":{"received_at":"2026-06-03T17:00:00Z","is_ahead":false}},"ADDR":{"value":"12 Made Up Rd","stamp":{"received_at":"2026-06-03T17:00:00Z","is_ahead":false}}},"units":{},"latest":{"received_at":"2026-06-03T17:00:00Z","is_ahead":false}}','brush_task_force','{}',0,'2026-06-03 17:00:00.000000',0,0,'2026-06-03 17:00:00.000000');
INSERT INTO "cad_meanings" VALUES('franklin','CALL_TYPE','veg','VEG','brush_task_force',NULL,0);
INSERT INTO "cad_messages" VALUES(1,'franklin','READ','command line','CALL: VEG
ADDR: 12 Made Up Rd
ID: F26-1',NULL,'4902e8f849d5cafe978231bda6722fb46859f164adbba572cc2d346f0a38ab9c',NULL,'2026-06-03 17:00:00.000000',NULL,0,NULL,1);
INSERT INTO "cad_messages" VALUES(2,'franklin','HELD','command line','Made-up noise',X'4D6164652D7570206E6F697365','3dd6a33a4ca2c4a0fc4697155fe23e8c35fe2b1f8bfa6a80452ec45895e4b3a0',NULL,'2026-06-03 17:00:00.000000','It has no label that Toneout knows.',0,NULL,NULL);
INSERT INTO "closest_unit_agreements" VALUES('franklin','sonoma');
INSERT INTO "cover_due" VALUES(1,'franklin','1','Made up','CALL','DUE',NULL,NULL,NULL,'{"label":"Engine","kinds":["engine"]}','
','Made up','{"document":"Made-up plan","section":"1"}',0,'2026-06-03 17:00:00.000000',NULL,0,1,0,'{}',NULL,NULL);
INSERT INTO "deliveries" VALUES(1,32,1,'msg_17cc276d93b144f499a5d6f3c24eaaa7','PENDING',0,'2026-06-03 17:00:00.000000',NULL,NULL,'general','null',NULL,0,'2026-06-03 17:00:30.000000','null',NULL);
INSERT INTO "deliveries" VALUES(2,43,1,'msg_e6f8e3a379784ca2ab2021b11555aa47','PENDING',0,'2026-06-03 17:00:00.000000',NULL,NULL,'request 4','null',NULL,0,'2026-06-03 17:00:30.000000','null',NULL);
INSERT INTO "deliveries" VALUES(3,46,1,'msg_e8a42f810db54111b1c0fe5a392fcf3e','PENDING',0,'2026-06-03 17:00:00.000000',NULL,NULL,'request 5','null',NULL,0,'2026-06-03 17:00:30.000000','null',NULL);
INSERT INTO "destinations" VALUES(1,'sonoma',NULL,NULL,'dispatcher','WEBHOOK','Webhook','https://pager.invalid/hook','whsec_YSBtYWRlLXVwIHNlY3JldCBmb3IgdGVzdHMgYWxvbmU=',0,'[]',NULL,NULL,NULL,NULL);
INSERT INTO "events" VALUES(1,'exercise.started','2026-06-03 17:00:00.000000','command line','This database is an exercise.',NULL,NULL,NULL,'
everyone
',NULL,NULL);
INSERT INTO "events" VALUES(2,'agency.added','2026-06-03 17:00:00.000000','command line','Geyserville was added as an agency.','sonoma',NULL,NULL,'
agency:1
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(3,'agency.added','2026-06-03 17:00:00.000000','command line','Graton was added as an agency.','sonoma',NULL,NULL,'
agency:2
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(4,'agency.added','2026-06-03 17:00:00.000000','command line','Kenwood was added as an agency.','sonoma',NULL,NULL,'
agency:3
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(5,'agency.added','2026-06-03 17:00:00.000000','command line','Monte Rio was added as an agency.','sonoma',NULL,NULL,'
agency:4
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(6,'agency.added','2026-06-03 17:00:00.000000','command line','Cotati was added as an agency.','sonoma',NULL,NULL,'
agency:5
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(7,'agency.added','2026-06-03 17:00:00.000000','command line','Cloverdale was added as an agency.','sonoma',NULL,NULL,'
agency:6
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(8,'agency.added','2026-06-03 17:00:00.000000','command line','Santa Rosa was added as an agency.','sonoma',NULL,NULL,'
agency:7
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(9,'agency.added','2026-06-03 17:00:00.000000','command line','Petaluma was added as an agency.','sonoma',NULL,NULL,'
agency:8
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(10,'agency.added','2026-06-03 17:00:00.000000','command line','Sonoma Valley was added as an agency.','sonoma',NULL,NULL,'
agency:9
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(11,'agency.added','2026-06-03 17:00:00.000000','command line','Healdsburg was added as an agency.','sonoma',NULL,NULL,'
agency:10
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(12,'agency.added','2026-06-03 17:00:00.000000','command line','Sebastopol was added as an agency.','sonoma',NULL,NULL,'
agency:11
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(13,'agency.added','2026-06-03 17:00:00.000000','command line','Windsor was added as an agency.','sonoma',NULL,NULL,'
agency:12
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(14,'roster.changed','2026-06-03 17:00:00.000000','command line','Geyserville: added E6181, E6161, WT6191, STL61.','sonoma',NULL,NULL,'
agency:1
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(15,'roster.changed','2026-06-03 17:00:00.000000','command line','Graton: added E8161.','sonoma',NULL,NULL,'
agency:2
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(16,'roster.changed','2026-06-03 17:00:00.000000','command line','Kenwood: added E3181, E3161.','sonoma',NULL,NULL,'
agency:3
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(17,'roster.changed','2026-06-03 17:00:00.000000','command line','Monte Rio: added E5261.','sonoma',NULL,NULL,'
agency:4
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(18,'roster.changed','2026-06-03 17:00:00.000000','command line','Cotati: added E9181, E9161, STL91T.','sonoma',NULL,NULL,'
agency:5
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(19,'roster.changed','2026-06-03 17:00:00.000000','command line','Cloverdale: added E6581, E6561.','sonoma',NULL,NULL,'
agency:6
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(20,'roster.changed','2026-06-03 17:00:00.000000','command line','Santa Rosa: added E7181, E7161, STL71, DIV71.','sonoma',NULL,NULL,'
agency:7
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(21,'roster.changed','2026-06-03 17:00:00.000000','command line','Petaluma: added E9381, E9361, STL93.','sonoma',NULL,NULL,'
agency:8
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(22,'roster.changed','2026-06-03 17:00:00.000000','command line','Sonoma Valley: added E3381, E3361, WT3391, SAF33.','sonoma',NULL,NULL,'
agency:9
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(23,'roster.changed','2026-06-03 17:00:00.000000','command line','Healdsburg: added E6381, E6361, STL63T.','sonoma',NULL,NULL,'
agency:10
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(24,'roster.changed','2026-06-03 17:00:00.000000','command line','Sebastopol: added E8381, E8361, STL83T.','sonoma',NULL,NULL,'
agency:11
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(25,'roster.changed','2026-06-03 17:00:00.000000','command line','Windsor: added E7381, E7361, WT7391, STL73.','sonoma',NULL,NULL,'
agency:12
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(26,'office.held','2026-06-03 17:00:00.000000','command line','Sample Duty Officer is the REDCOM Duty Officer.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(27,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Santa Rosa may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:7
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(28,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Petaluma may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:8
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(29,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Sonoma Valley may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:9
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(30,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Healdsburg may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:10
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(31,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Sebastopol may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:11
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(32,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Windsor may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:12
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(33,'availability.set','2026-06-03 17:00:00.000000','command line','E7181, E7161, STL71, DIV71 of Santa Rosa: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:7
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(34,'availability.set','2026-06-03 17:00:00.000000','command line','E9381, E9361, STL93 of Petaluma: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:8
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(35,'availability.set','2026-06-03 17:00:00.000000','command line','E3381, E3361, WT3391, SAF33 of Sonoma Valley: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:9
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(36,'availability.set','2026-06-03 17:00:00.000000','command line','E6381, E6361, STL63T of Healdsburg: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:10
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(37,'availability.set','2026-06-03 17:00:00.000000','command line','E8381, E8361, STL83T of Sebastopol: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:11
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(38,'availability.set','2026-06-03 17:00:00.000000','command line','E7381, E7361, WT7391, STL73 of Windsor: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:12
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(39,'availability.set','2026-06-03 17:00:00.000000','command line','E6181, E6161, WT6191, STL61 of Geyserville: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:1
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(40,'availability.set','2026-06-03 17:00:00.000000','command line','E8161 of Graton: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:2
jurisdiction:sonoma
',NULL,5);
INSERT INTO "events" VALUES(41,'availability.set','2026-06-03 17:00:00.000000','command line','E3181, E3161 of Kenwood: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:3
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(42,'availability.set','2026-06-03 17:00:00.000000','command line','E5261 of Monte Rio: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:4
jurisdiction:sonoma
',NULL,8);
INSERT INTO "events" VALUES(43,'availability.set','2026-06-03 17:00:00.000000','command line','E9181, E9161, STL91T of Cotati: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:5
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(44,'availability.set','2026-06-03 17:00:00.000000','command line','E6561 of Cloverdale: out of service. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:6
jurisdiction:sonoma
',NULL,13);
INSERT INTO "events" VALUES(45,'week_list.redrawn','2026-06-03 17:00:00.000000','duty_officer','The week''s list is drawn again: duty_officer.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(46,'week_list.drawn','2026-06-03 17:00:00.000000','duty_officer','Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(47,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for Geyserville, Graton, Kenwood, Monte Rio, Cotati, Cloverdale, Santa Rosa, Petaluma, Sonoma Valley, Healdsburg, Sebastopol, Windsor. Pass the page on by radio or phone.','sonoma',NULL,NULL,'
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(48,'week_list.in_effect','2026-06-03 17:00:00.000000','Toneout','The week''s list is now in effect.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(49,'request.opened','2026-06-03 17:00:00.000000','command line','Requested: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Level: Planned Need.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(50,'assignment.paged','2026-06-03 17:00:00.000000','command line','E6161 (Geyserville): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',1,2);
INSERT INTO "events" VALUES(51,'assignment.paged','2026-06-03 17:00:00.000000','command line','E8161 (Graton): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',2,5);
INSERT INTO "events" VALUES(52,'assignment.paged','2026-06-03 17:00:00.000000','command line','E3161 (Kenwood): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',3,7);
INSERT INTO "events" VALUES(53,'assignment.paged','2026-06-03 17:00:00.000000','command line','STL61 (Geyserville): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',4,4);
INSERT INTO "events" VALUES(54,'assignment.paged','2026-06-03 17:00:00.000000','command line','E5261 (Monte Rio): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',5,8);
INSERT INTO "events" VALUES(55,'assignment.paged','2026-06-03 17:00:00.000000','command line','E9161 (Cotati): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',6,10);
INSERT INTO "events" VALUES(56,'assignment.paged','2026-06-03 17:00:00.000000','command line','STL91T (Cotati): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',7,11);
INSERT INTO "events" VALUES(57,'request.filled','2026-06-03 17:00:00.000000','command line','XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire: filled.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(58,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for E6161 (Geyserville), E8161 (Graton), E3161 (Kenwood), STL61 (Geyserville), E5261 (Monte Rio), E9161 (Cotati), STL91T (Cotati). Pass the page on by radio or phone.','sonoma',1,1,'
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(59,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E6161 (Geyserville): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',1,2);
INSERT INTO "events" VALUES(60,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E8161 (Graton): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',2,5);
INSERT INTO "events" VALUES(61,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E3161 (Kenwood): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',3,7);
INSERT INTO "events" VALUES(62,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E5261 (Monte Rio): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',5,8);
INSERT INTO "events" VALUES(63,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E9161 (Cotati): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',6,10);
INSERT INTO "events" VALUES(64,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','STL61 (Geyserville): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',4,4);
INSERT INTO "events" VALUES(65,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','STL91T (Cotati): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
',7,11);
INSERT INTO "events" VALUES(66,'token.created','2026-06-03 17:00:00.000000','command line','A token was made for admin (token 1), with the role admin.',NULL,NULL,NULL,'
',NULL,NULL);
INSERT INTO "events" VALUES(67,'invitation.made','2026-06-03 17:00:00.000000','command line','Pat Example was invited as viewer for every jurisdiction.',NULL,NULL,NULL,'
',NULL,NULL);
INSERT INTO "events" VALUES(68,'account.added','2026-06-03 17:00:00.000000','Pat Example (pat)','Pat Example (pat) joined as viewer for every jurisdiction. The link was from command line.',NULL,NULL,NULL,'
',NULL,NULL);
INSERT INTO "events" VALUES(69,'account.signed_in','2026-06-03 17:00:00.000000','Pat Example (pat)','Pat Example (pat) signed in (sign-in 2).',NULL,NULL,NULL,'
',NULL,NULL);
INSERT INTO "events" VALUES(70,'destination.added','2026-06-03 17:00:00.000000','command line','Pages to dispatcher now go to Webhook.','sonoma',NULL,NULL,'
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(71,'office.held','2026-06-03 17:00:00.000000','command line','Chief Example is the REDCOM Duty Officer.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(72,'week_list.redrawn','2026-06-03 17:00:00.000000','command line','The week''s list is drawn again: Chief Example, recorded by command line.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(73,'week_list.drawn','2026-06-03 17:00:00.000000','command line','Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(74,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for Geyserville, Graton, Kenwood, Monte Rio, Cotati, Cloverdale, Santa Rosa, Petaluma, Sonoma Valley, Healdsburg, Sebastopol, Windsor. Pass the page on by radio or phone.','sonoma',NULL,NULL,'
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(75,'week_list.in_effect','2026-06-03 17:00:00.000000','Toneout','The week''s list is now in effect.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(76,'mode.set','2026-06-03 17:00:00.000000','command line','Red Flag Mode is on, approved by Chief Example, recorded by command line.','rogers',NULL,NULL,'
agencies:rogers
jurisdiction:rogers
',NULL,NULL);
INSERT INTO "events" VALUES(77,'agency.added','2026-06-03 17:00:00.000000','command line','Station 1 was added as an agency.','franklin',NULL,NULL,'
agency:13
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(78,'agency.added','2026-06-03 17:00:00.000000','command line','Station 2 was added as an agency.','franklin',NULL,NULL,'
agency:14
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(79,'roster.changed','2026-06-03 17:00:00.000000','command line','Station 1: added E1, T1, B1.','franklin',NULL,NULL,'
agency:13
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(80,'roster.changed','2026-06-03 17:00:00.000000','command line','Station 2: added ET2, B2, T2.','franklin',NULL,NULL,'
agency:14
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(81,'meanings.set','2026-06-03 17:00:00.000000','command line','In imported lists, the prefix M is ambulance and als.','franklin',NULL,NULL,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(82,'box_card.set','2026-06-03 17:00:00.000000','command line','Box 1: T2, T1.','franklin',NULL,NULL,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(83,'request.opened','2026-06-03 17:00:00.000000','command line','Requested: Brush Task Force 1.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(84,'incident.talk_group','2026-06-03 17:00:00.000000','command line','Brush Task Force is on Ops 5.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(85,'assignment.paged','2026-06-03 17:00:00.000000','command line','T2 (Station 2): paged.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
',8,40);
INSERT INTO "events" VALUES(86,'assignment.paged','2026-06-03 17:00:00.000000','command line','B1 (Station 1): paged.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
',9,37);
INSERT INTO "events" VALUES(87,'assignment.paged','2026-06-03 17:00:00.000000','command line','B2 (Station 2): paged.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
',10,39);
INSERT INTO "events" VALUES(88,'assignment.paged','2026-06-03 17:00:00.000000','command line','E1 (Station 1): paged.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
',11,35);
INSERT INTO "events" VALUES(89,'request.partly_filled','2026-06-03 17:00:00.000000','command line','Brush Task Force 1: partly filled.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(90,'request.short','2026-06-03 17:00:00.000000','command line','Brush Task Force 1 is short of 1 x Brush truck.','franklin',2,2,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(91,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for T2 (Station 2), B1 (Station 1), B2 (Station 2), E1 (Station 1). Pass the page on by radio or phone.','franklin',2,2,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(92,'agency.changed','2026-06-03 17:00:00.000000','command line','Station 2: position of station 1.','franklin',NULL,NULL,'
agency:14
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(93,'agency.changed','2026-06-03 17:00:00.000000','command line','Station 2 changed its rates from 2026-01-01 on.','franklin',NULL,NULL,'
agency:14
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(94,'agency.changed','2026-06-03 17:00:00.000000','command line','Station 2: NERIS ID FD00000001.','franklin',NULL,NULL,'
agency:14
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(95,'map.imported','2026-06-03 17:00:00.000000','command line','Imported town.osm: 17 roads, 36 road nodes, 48 addresses, 2 named places, 36 intersections.','franklin',NULL,NULL,'
agencies:franklin
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(96,'map.imported','2026-06-03 17:00:00.000000','command line','Imported areas.geojson: 1 box.','franklin',NULL,NULL,'
agencies:franklin
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(97,'resource.moved_up','2026-06-03 17:00:00.000000','command line','T1 is moved up to cover Station 1 (Station 2).','franklin',NULL,NULL,'
agency:13
jurisdiction:franklin
',NULL,36);
INSERT INTO "events" VALUES(98,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for T1 (Station 1). Pass the page on by radio or phone.','franklin',NULL,NULL,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(99,'closest_units.set','2026-06-03 17:00:00.000000','command line','Franklin County, Pennsylvania shares its closest units with Sonoma County, California.','franklin',NULL,NULL,'
jurisdiction:franklin
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(100,'par.called','2026-06-03 17:00:00.000000','command line','A PAR was called at Brush Task Force.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(101,'par.missing','2026-06-03 17:00:00.000000','command line','PAR: T2 cannot account for 1 unnamed. Incident: Brush Task Force.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
',8,40);
INSERT INTO "events" VALUES(102,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for T2 (Station 2). Pass the page on by radio or phone.','franklin',2,2,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(103,'incident.note','2026-06-03 17:00:00.000000','command line','Note: Wires down.','franklin',2,2,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(104,'cad_meanings.set','2026-06-03 17:00:00.000000','command line','From CAD, VEG is brush_task_force.','franklin',NULL,NULL,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(105,'request.opened','2026-06-03 17:00:00.000000','command line','Recorded, not ordered: Call from CAD for VEG at 12 Made Up Rd.','franklin',3,3,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(106,'call.received','2026-06-03 17:00:00.000000','command line','CAD call F26-1: VEG, 12 Made Up Rd.','franklin',3,3,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(107,'call.waiting','2026-06-03 17:00:00.000000','command line','VEG at 12 Made Up Rd (CAD F26-1) waits for a dispatcher.','franklin',3,3,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(108,'call.message_held','2026-06-03 17:00:00.000000','command line','A CAD message from command line was not acted on. It has no label that Toneout knows. It begins: "Made-up noise"','franklin',NULL,NULL,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(109,'aid.level_differs','2026-06-03 17:00:00.000000','command line','Sonoma County, California sends its units as Planned Need, which gives them 120 minutes to reach the rendezvous. If that is too slow, call its dispatcher.','franklin',2,2,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(110,'aid.asked','2026-06-03 17:00:00.000000','command line','Brush Task Force 1: Sonoma County, California is asked for aid.','franklin',2,2,'
jurisdiction:franklin
',NULL,NULL);
INSERT INTO "events" VALUES(111,'request.opened','2026-06-03 17:00:00.000000','command line','Requested: Brush Task Force 1. Level: Planned Need.','sonoma',2,4,'
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(112,'approval.asked','2026-06-03 17:00:00.000000','command line','Brush Task Force 1 waits for the Dispatcher. Franklin County, Pennsylvania asks for aid. Level: Planned Need. Out of county. As things stand it would take: nobody. It would be short of 1 x Brush truck.','sonoma',2,4,'
jurisdiction:sonoma
office:sonoma:dispatcher
',NULL,NULL);
INSERT INTO "events" VALUES(113,'request.awaiting_approval','2026-06-03 17:00:00.000000','command line','Brush Task Force 1: awaiting approval.','sonoma',2,4,'
jurisdiction:franklin
jurisdiction:sonoma
office:sonoma:dispatcher
',NULL,NULL);
INSERT INTO "events" VALUES(114,'request.opened','2026-06-03 17:00:00.000000','command line','Requested: Single Resource. Level: Planned Need.','sonoma',4,5,'
agency:7
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(115,'assignment.paged','2026-06-03 17:00:00.000000','command line','E7161 (Santa Rosa): paged.','sonoma',4,5,'
agency:7
jurisdiction:sonoma
',12,15);
INSERT INTO "events" VALUES(116,'office.notified','2026-06-03 17:00:00.000000','command line','To the REDCOM Duty Officer: Single Resource. This is an additional request this week.','sonoma',4,5,'
jurisdiction:sonoma
office:sonoma:duty_officer
',NULL,NULL);
INSERT INTO "events" VALUES(117,'request.filled','2026-06-03 17:00:00.000000','command line','Single Resource: filled.','sonoma',4,5,'
agency:7
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "events" VALUES(118,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for E7161 (Santa Rosa), the REDCOM Duty Officer. Pass the page on by radio or phone.','sonoma',4,5,'
jurisdiction:sonoma
',NULL,NULL);
INSERT INTO "idempotency_keys" VALUES('jurisdictions:sonoma','','unanswered','7cfeba94eff5daea7224a34fb222ce642c9e72e595c27a9b577ebdf8b4af02df','{"value":5,"notes":[]}','2026-06-03 17:00:00.000000');
INSERT INTO "incident_notes" VALUES(1,2,'Wires down.','wires down.',0,'
jurisdiction:franklin
','command line','2026-06-03 17:00:00.000000');
INSERT INTO "incidents" VALUES(1,'sonoma','Sample Ridge Fire',NULL,39.05,-122.83,NULL,NULL,0,'2026-06-03 17:00:00.000000',NULL,NULL,NULL,'sample ridge fire
',NULL,NULL,NULL,NULL,'
','{}',NULL,NULL,NULL);
INSERT INTO "incidents" VALUES(2,'franklin','Brush Task Force',NULL,NULL,NULL,'1','Ops 5',0,'2026-06-03 17:00:00.000000',NULL,NULL,NULL,'brush task force
',NULL,NULL,'Station 2',NULL,'
','{}',NULL,NULL,NULL);
INSERT INTO "incidents" VALUES(3,'franklin','VEG at 12 Made Up Rd','12 Made Up Rd',NULL,NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000',NULL,'F26-1','f26-1','veg at 12 made up rd
12 made up rd',NULL,NULL,NULL,NULL,'
','{}',NULL,NULL,NULL);
INSERT INTO "incidents" VALUES(4,'sonoma','Single Resource',NULL,NULL,NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000',NULL,NULL,NULL,'single resource
',NULL,NULL,NULL,NULL,'
','{}',NULL,NULL,NULL);
INSERT INTO "invitations" VALUES(1,'ddf9a0e21c328bb9810c274e8c97497dc34d343c7603e973b2a3c94760684e0e','Pat Example',NULL,'viewer','
','[]','
',0,'command line',NULL,'2026-06-03 17:00:00.000000','2026-06-10 17:00:00.000000','2026-06-03 17:00:00.000000','has been used');
INSERT INTO "ledger" VALUES(1,118,53,1,0,'made up',NULL,'{"sonoma":53,"*":43,"rogers":31,"franklin":52}',26);
INSERT INTO "mailboxes" VALUES('franklin','Made up',0,0,'2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "map_chunks" VALUES(1,0,X'504B03042D0000000800000021002C06E575FFFFFFFFFFFFFFFF0A001400706F696E74732E6E7079010010003006000000000000F1010000000000009DD4B14B947118C0F16B6871121C5A245E5ADE845BD48608A128A8C97009148438BA571244E52E5AA2AD080A6A08C2C5A13F40830471750B84EA34B8AB258426FF8382203FEFC3E3EDDDF2E1DEE5CBFBFE9EE7F7F6EEBDD9B985738DC78D2765BBEA3EE894D78A7266F94AD92CCAA5B5CEA34E6BF5FE5AA75D797EBBB5D2AD4E9F771FB6D6ABD3FF9727AF4E358BA98966F1B4F8CFDF48E359FFC28DF5CF3D565BE1CB93F043F9A5F65B3BFCFD3EBCF833BC35FEB57679217CFD2EDC390A07A3BDDABFB3E1A557E19D4FE1CAF9C3DEF3D141DDA73EF5A94F7DEA539F7AD4A31EF5A8473DEA8D6C468F7AD4A31EF5A8473DEA518F7AD4A31EF5A8F766E27BDDA31EF5A8473DEA518F7AD4A31EF5A8473DEA8DED468F7AD4A31EF5A8473DEA518F7AD4A31EF5A8B771F347DDA31EF5A8473DEA518F7AD4A31EF5A8473DEAE5BCF63F86DBC7FDB3F9E1E2F5707A7578CE3C3E08F7FE0CCECE834BF3E1CC8BE177E3C9AF707F6CF87EB927DE4B9FFA39A7D4A77ECE13F5A99FE74E7DEAE7F9509FFAF91D731F7D3F7DEAE73E509FFA39B7D4A77ECE17F5A99F73407DEAE779E5DE3B377DEAE71E529FFAB92FD4A77ECE35F5A99FF3477DEAE79CE4FD623EF4A99FFB4E7DEAE75E529FFAB93FD4A77ECE39F5A99FF398F79839D4A77EDE63D4A77EDE37D4A77EDE0BD4A77EEE2FF5A99F7BC67F504B03042D0000000800000021005A794CCBFFFFFFFFFFFFFFFF0F001400706F696E745F7469636B732E6E707901001000580300000000000063000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A8616463A9A3A0AB50A64032E53060606332036856252D80C83500E9B3C3DE5606E21374C47F553473F00504B03042D000000080000002100420EAEC1FFFFFFFFFFFFFFFF0D0014007761795F73746172742E6E707901001000C80000000000000073000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A86163A9A3A0AB50AE4032E062010006271209603625520D601626320B602624720F600627F200E03E234202E03E236209E06C4CB80781B100300504B03042D000000080000002100C3C10987FFFFFFFFFFFFFFFF0D0014007761795F636C6173732E6E707901001000910000000000000049000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A86E63A9A3A0AB50AE4032E2636340000504B03042D0000000800000021006C7ECD02FFFFFFFFFFFFFFFF0F0014007761795F666F72776172642E6E70790100100091000000000000004D000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E9364A8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A86E63A9A3A0AB50AE4032E464646060646240000504B03042D000000080000002100E60CC755FFFFFFFFFFFFFFFF100014007761795F6261636B776172642E6E70790100100091000000000000004B000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E9364A8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A86E63A9A3A0AB50AE4032E46060646140000504B03042D0000000800000021003EEEE97BFFFFFFFFFFFFFFFF0F0014007761795F6C696D697465642E6E707901001000910000000000000048000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E9364A8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A86E63A9A3A0AB50AE4032E06740000504B03042D000000080000002100353074CBFFFFFFFFFFFFFFFF0D0014007761795F6E616D65732E6E707901001000780100000000000097000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A4626163A9A3A0AB50A6403AE6825C3E21285E092A2D4D412251D0525A3BC149C3CE322DC3C93920C9C3C533C3C333C3CC71CA0BF151CCB52F34A53417CA7CCA2E40C24BE736A4A22B2BC4B7E7A797E7E0A92886B4E2E12CF2D13AE3A1600504B03042D000000080000002100718DA820FFFFFFFFFFFFFFFF0E001400656467655F66697273742E6E7079010010005C01000000000000B4000000000000009DC8CD0602510086E1494469112DA245A6454E31B4E867915A4412E9471411996A52A4C999442AD12222A28888681111D115F6760B7D3C8BEF3D95EBA56AD3A6CC9485E81956578A942AD2C3B8D054D137E554EAE3B6297BC6AFE7F59165D0AD813E31F8E144428B68EA4AFD7F2E85D9E180136E78E0850F7E0410440861688822862452C8208B1C0A28A2821A1A68A285363AE86388114C48CC30C7126B6CB0C50E7B1C70C419175C71C31D0F3CF1C21B1F7C01504B03042D00000008000000210072A954BAFFFFFFFFFFFFFFFF0D001400656467655F6C6173742E6E7079010010005C01000000000000BF000000000000009DC8D167425100C7F133239AD143F41071C638CD2E91EED834F630F590AE8CFB7089EBD63DE9727573EE1AB34D440F11B1EC21468C3D8C31C6FEBF7DFB17FAF179F87DD78EDBEE7807E2413CA950A77DA3AEA4AA473565493548CCBD09467E6242BDEB8D204E353D1D0663CD2FDBB67566C917B9FF8E0E85101964718C1CF228A088124E708A32CE51411517B8C4356E708B265A707007171EBAF0D183468418090C2678C433A698618E059658E1156FD8E01D5B7CE0135FF8C60F7EF1877F504B03042D000000080000002100E265FA88FFFFFFFFFFFFFFFF0D001400656467655F7461696C2E6E7079010010005C01000000000000AC000000000000009DCECB0EC1601086E1D6F9ACEA7CFED9FC245DB2116B3B626361250D1512415AB11157E186BD8DB902933C8B994CE69BCF6AB35C6F4DE369BCF4C10BF6BE9E293D3F4FB4A3F4F1E63F7CF7BABBF9072F9C2FDC4BE0310F4EEEDDA31F4DA7CED8516FF57F650CCA440451C490401269840B39E45184051B65545143034DB4D1410F7D0C30347E95903BB6EC9B9291975B4DF92185022A68C94F69C9AE4A464CFEB2243FCC8C238B12EAE8E20B504B03042D00000008000000210088F303DEFFFFFFFFFFFFFFFF0D001400656467655F686561642E6E7079010010005C01000000000000AD000000000000009DCE390A02411085E1761FF77DDF5A0D5A61424DC4D84C313130924147144465464CC4537861FF813A810D5FD00555EF7DD7DBD56617522FF53647D73F7866AECDE23235B636A7BBF7F49CDBFEEE1DDD60BE74AEBECBDC3F3B0F97FF7836B327B6FEE8FF5F2AA4940A2382286248C0420A6964914301459451410D7534D142075DF4A131C40871645042033DC9C8CAADA6EC589253917BC18D24F2A8A28D81F42A487E4772D2D2AD2E1D82DC1F504B03042D000000080000002100D55A4788FFFFFFFFFFFFFFFF0F001400656467655F757361626C652E6E707901001000B70000000000000048000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E9364A8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91AA6A63A9A3A0AB50AE4032E46F20000504B03042D0000000800000021002C79E550FFFFFFFFFFFFFFFF1000140067726170685F7374617274732E6E707901001000140100000000000097000000000000009DC8B10B015100C7F163A46C4AA6A7D4A39E5244C920839448EA8A41BADC93ABCBE91D4A62B0D9149B4C9249FE455FFF825F7D86DFF7D2B3BBFD51C4DA583BE9EA706A644DC8BA57964AC8596056C6594C02E3EA5F6F397EA8E9E1DC596A7EAE54557925F6E2FFC52C16451C092491421A19645140111534D0441B1D0C60638831343CF858638B038E38E18C2B6EB8E381275E78E3832F504B03042D0000000800000021006C6A202BFFFFFFFFFFFFFFFF0F00140067726170685F68656164732E6E7079010010003C030000000000001D010000000000009D90CD4B025114C5DFCB2C333F2633353FF2998B57309BA010A475BBA24D0B5732E4444164CC489BE8AFF01FF63E3C170E2E1B3830F783F3BBE7AD9F5E1E9F67D6FC985FBF48F3D7CC4F9DBFFFB8F5B1F36FCB6C95255FF365B64843FF21F9CC53E9E7EFC9772AF5D5CDE42EBE8EDD9FFBF757B6C69803B3FDF64405D487A292A82A6A884E4516F312FEC3FE3EEA23515954C74E1175981FC3DF926F85BC2DB1D4B780BA06CFC06F8ABA98314B19A18E442DEA176937CC4E306F8B06C8AA3770EE0A987A5793B26BD63378F588D1C22D1118EAAB7E9D9DBC0D789F23DB10B31AF6BBE4CB9C08FC36FA7DE4B9045F730EC050FF0B30F41666EA1B77B01FFA0E3CCDAA9C11587A17B3F57DF5AED01FC397D97C93A35B7A3BDECC1C136B03504B03042D0000000800000021006B324312FFFFFFFFFFFFFFFF0F00140067726170685F7469636B732E6E7079010010003C03000000000000A9000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A86E6A63A9A3A0AB50A6403AE050C0C0CC8D881118291D90D4C0C0C0F1831D5A1B391F562C3C8EA70A9C72607B31FC427D61D0F90F43FC0C247370BDDDFB8DC0F720B297E06A947977F80C51FC866110A43426186CFFDB8FCF7008BFF89A50999638FC5BD84C21A5D1DCC8CF90C081A00504B03042D0000000800000021004DD28942FFFFFFFFFFFFFFFF1000140067726170685F726F756E64732E6E707901001000A40000000000000063000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91AC6663A9A3A0AB50AE4032E06660616460646060E06662606260656460626209F859111C467068A00E500504B01022D032D0000000800000021002C06E575F1010000300600000A0000000000000000000000800100000000706F696E74732E6E7079504B01022D032D0000000800000021005A794CCB63000000580300000F000000000000000000000080012D020000706F696E745F7469636B732E6E7079504B01022D032D000000080000002100420EAEC173000000C80000000D00000000000000000000008001D10200007761795F73746172742E6E7079504B01022D032D000000080000002100C3C1098749000000910000000D00000000000000000000008001830300007761795F636C6173732E6E7079504B01022D032D0000000800000021006C7ECD024D000000910000000F000000000000000000000080010B0400007761795F666F72776172642E6E7079504B01022D032D000000080000002100E60CC7554B000000910000001000000000000000000000008001990400007761795F6261636B776172642E6E7079504B01022D032D0000000800000021003EEEE97B48000000910000000F00000000000000000000008001260500007761795F6C696D697465642E6E7079504B01022D032D000000080000002100353074CB97000000780100000D00000000000000000000008001AF0500007761795F6E616D65732E6E7079504B01022D032D000000080000002100718DA820B40000005C0100000E0000000000000000000000800185060000656467655F66697273742E6E7079504B01022D032D00000008000000210072A954BABF0000005C0100000D0000000000000000000000800179070000656467655F6C6173742E6E7079504B01022D032D000000080000002100E265FA88AC0000005C0100000D0000000000000000000000800177080000656467655F7461696C2E6E7079504B01022D032D00000008000000210088F303DEAD0000005C0100000D0000000000000000000000800162090000656467655F686561642E6E7079504B01022D032D000000080000002100D55A478848000000B70000000F000000000000000000000080014E0A0000656467655F757361626C652E6E7079504B01022D032D0000000800000021002C79E55097000000140100001000000000000000000000008001D70A000067726170685F7374617274732E6E7079504B01022D032D0000000800000021006C6A202B1D0100003C0300000F00000000000000000000008001B00B000067726170685F68656164732E6E7079504B01022D032D0000000800000021006B324312A90000003C0300000F000000000000000000000080010E0D000067726170685F7469636B732E6E7079504B01022D032D0000000800000021004DD2894263000000A40000001000000000000000000000008001F80D000067726170685F726F756E64732E6E7079504B05060000000011001100FE0300009D0E00000000');
INSERT INTO "map_chunks" VALUES(2,0,X'504B03042D000000080000002100386E2D60FFFFFFFFFFFFFFFF0A0014007374726565742E6E707901001000D00100000000000056000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A16263A9A3A0AB50AE4032E063201239998894CCC4C26662113B3928901504B03042D00000008000000210098A22422FFFFFFFFFFFFFFFF0A0014006E756D6265722E6E707901001000D00100000000000066000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A16263A9A3A0AB50AE403AEFF38C034060686E940FC0B887F03F121460686C340ACC6C4C0A00EC4A3FAB0EB0300504B03042D000000080000002100505CCCB1FFFFFFFFFFFFFFFF0900140063726F73732E6E707901001000D0010000000000005C000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A16263A9A3A0AB50AE4032E360606067620E600624E20E602626E20FE4F008CEAC30E00504B03042D0000000800000021000CC68DCEFFFFFFFFFFFFFFFF0A0014007375666669782E6E707901001000D0010000000000004A000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A16263A9A3A0AB50AE403AEFFA380AA0000504B03042D000000080000002100C1B9BF55FFFFFFFFFFFFFFFF08001400746F776E2E6E707901001000D0010000000000004A000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A16263A9A3A0AB50AE4032E865140550000504B03042D0000000800000021000CC68DCEFFFFFFFFFFFFFFFF0C001400706F7374636F64652E6E707901001000D0010000000000004A000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A16263A9A3A0AB50AE403AEFFA380AA0000504B03042D0000000800000021007AA6315AFFFFFFFFFFFFFFFF080014006E616D652E6E707901001000D00100000000000051000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A16263A9A3A0AB50AE403AEFF231830000135CC6144320700504B03042D000000080000002100ADBCEBB0FFFFFFFFFFFFFFFF0C001400706F736974696F6E2E6E707901001000C005000000000000B0010000000000009DCF4F28836100C7F14D5C5C9C1C48BCB7975A891C965653FEACD4500B49B137DE2132BD2F529BE6401289889468E1486907072907E1E0E2A085946812F99F263BF05A7D7B9FB3E7F2F4797ECFE53B5753EFAE6BB25A062D01B95DD5DB34B954921D3EBB6C93649F5FEBD794DE56BFD6AEFEBD57293DBA6ABCEB9D4A9F6A38DF5E62938A0B6CD2B0F4DF936E499E8AB2E4E5F5ECE3E3837846A4D5F4CCC44B9E4FF0F473A0304B704344779EB498CE1DEAAE0D19CEDCBECDFEFE292F0B151F8E9F1BFF1F6B726269C68ED95DF1BDC52961C7ECD191CD9DF71673C7ECAB951B471BC28EDD4F0DD703421FA60FD387E9C3F461FA9495D2845FE8590B2E1F0404B3D3C38ED9E961C7ECF4B0E3A58BCDFD47A10FD387E9C3F461FA307D5B93B39731A1E7B5EB63FD4D303B3DEC989D1E76CC4E0F3BBE3B4A0D2B56B30FD387E9C3F461FA307D89A1FBDD66ABD9E368AC1EEB10CC4E0F3B66A7871DB3D3C38E573E4747A2421FA60FD387E9C3F461FA5C3EE7F2A9D033511156AF04B3D3C38ED9E961C7ECF4B0E3879B4BAF3BC5ECC3F461FA307D983E4CDFBC6721E84A317BCE8ABE2A3D82D9E961C7ECF4B063767AD8F12F504B03042D000000080000002100E8BE232BFFFFFFFFFFFFFFFF100014007374726565745F73746172742E6E707901001000E80000000000000058000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A1AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A86C63A9A3A0AB50AE4032E0628E083D232505A0B4A5B406937281D42260D00504B03042D0000000800000021003FFFAEC1FFFFFFFFFFFFFFFF0F0014007374726565745F746578742E6E7079010010000E010000000000008E000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A8626463A9A3A0AB50A64032EC3E21285E092A2D4D4122EA3BC1418D3B808CE3429C980314D114C3304D33107E83A05C7B2D4BCD2542EA7CCA2E40C18C7393525112EE3929F5E9E9F9F02E3BAE6E4C2986E99704500504B03042D0000000800000021000042F59EFFFFFFFFFFFFFFFF0F0014007375666669785F746578742E6E707901001000800000000000000044000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A063A9A3A0AB50A14002E00504B03042D000000080000002100399D65B2FFFFFFFFFFFFFFFF0D001400746F776E5F746578742E6E7079010010008A000000000000004F000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A86063A9A3A0AB50AE403AEE0C4DC829CD492FC3C2E00504B03042D0000000800000021000042F59EFFFFFFFFFFFFFFFF11001400706F7374636F64655F746578742E6E707901001000800000000000000044000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A063A9A3A0AB50A14002E00504B03042D0000000800000021000028D371FFFFFFFFFFFFFFFF0D0014006E616D655F746578742E6E707901001000A9000000000000006E000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A26863A9A3A0AB50AE403AEE0C4DC829CD492FC3C058FCCF40C85E0E48CFCFC1CAEA0CCB2D4A2E2CC9454058FFCE282CC92C41C2E00504B03042D000000080000002100E4A09294FFFFFFFFFFFFFFFF130014007374726565745F6B65795F746578742E6E707901001000AE0000000000000072000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A26663A9A3A0AB50AE4032E432E232E632E132E532E33AEC41CA03D5C499945C9195CC9A92989455C29F9E9E5F9F9295CA939B95C6999455C00504B03042D000000080000002100B00BFB2FFFFFFFFFFFFFFFFF110014006E616D655F6B65795F746578742E6E707901001000A6000000000000006B000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91AC6163A9A3A0AB50AE403AEA2CCB2D4A2E2CC94D48CFCE282CC92C41CAEE2C4DC829CD492FCBC8CCCF48CE2E48CFCFC1C2E00504B03042D000000080000002100B12ACD7AFFFFFFFFFFFFFFFF0C0014006E616D655F726F772E6E70790100100088000000000000004B000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A9A3A0AB50A1400AE400606067B200600504B03042D000000080000002100783BCF4FFFFFFFFFFFFFFFFF11001400776F72645F6B65795F746578742E6E707901001000A9000000000000006E000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A26863A9A3A0AB50AE403AE8CCCF40CAE8CFCE282CC92C41CAEA2CCB2D4A2E2CC9454AEE2C4DC829CD492FC3CAEE2E48CFCFC1C2E00504B03042D000000080000002100300E3493FFFFFFFFFFFFFFFF0C001400776F72645F726F772E6E70790100100094000000000000004D000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A2AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91AA63A9A3A0AB50A14002E7B0606864028B6876200504B01022D032D000000080000002100386E2D6056000000D00100000A00000000000000000000008001000000007374726565742E6E7079504B01022D032D00000008000000210098A2242266000000D00100000A00000000000000000000008001920000006E756D6265722E6E7079504B01022D032D000000080000002100505CCCB15C000000D001000009000000000000000000000080013401000063726F73732E6E7079504B01022D032D0000000800000021000CC68DCE4A000000D00100000A00000000000000000000008001CB0100007375666669782E6E7079504B01022D032D000000080000002100C1B9BF554A000000D0010000080000000000000000000000800151020000746F776E2E6E7079504B01022D032D0000000800000021000CC68DCE4A000000D00100000C00000000000000000000008001D5020000706F7374636F64652E6E7079504B01022D032D0000000800000021007AA6315A51000000D001000008000000000000000000000080015D0300006E616D652E6E7079504B01022D032D000000080000002100ADBCEBB0B0010000C00500000C00000000000000000000008001E8030000706F736974696F6E2E6E7079504B01022D032D000000080000002100E8BE232B58000000E80000001000000000000000000000008001D60500007374726565745F73746172742E6E7079504B01022D032D0000000800000021003FFFAEC18E0000000E0100000F00000000000000000000008001700600007374726565745F746578742E6E7079504B01022D032D0000000800000021000042F59E44000000800000000F000000000000000000000080013F0700007375666669785F746578742E6E7079504B01022D032D000000080000002100399D65B24F0000008A0000000D00000000000000000000008001C4070000746F776E5F746578742E6E7079504B01022D032D0000000800000021000042F59E4400000080000000110000000000000000000000800152080000706F7374636F64655F746578742E6E7079504B01022D032D0000000800000021000028D3716E000000A90000000D00000000000000000000008001D90800006E616D655F746578742E6E7079504B01022D032D000000080000002100E4A0929472000000AE0000001300000000000000000000008001860900007374726565745F6B65795F746578742E6E7079504B01022D032D000000080000002100B00BFB2F6B000000A600000011000000000000000000000080013D0A00006E616D655F6B65795F746578742E6E7079504B01022D032D000000080000002100B12ACD7A4B000000880000000C00000000000000000000008001EB0A00006E616D655F726F772E6E7079504B01022D032D000000080000002100783BCF4F6E000000A90000001100000000000000000000008001740B0000776F72645F6B65795F746578742E6E7079504B01022D032D000000080000002100300E34934D000000940000000C00000000000000000000008001250C0000776F72645F726F772E6E7079504B050600000000130013005F040000B00C00000000');
INSERT INTO "map_chunks" VALUES(3,0,X'504B03042D0000000800000021005C23DC43FFFFFFFFFFFFFFFF0900140061726561732E6E707901001000930000000000000054000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A86963A9A3A0AB50AE403AEE8682543251D85BCD29C1C08191B0B00504B03042D0000000800000021003E4ECF84FFFFFFFFFFFFFFFF0A0014007368617065732E6E707901001000DD000000000000006D000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A05E536AA8AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A96C63A9A3A0AB50AE4032E466606060646206665808284E00310868B835C45B67F7D1C26FFD5A3DB09BE4C2E0E30F5E87C987A00504B03042D000000080000002100F78C72CBFFFFFFFFFFFFFFFF0A0014007374617274732E6E707901001000900000000000000049000000000000009BEC17EA1B10C9C850C650AD9E925A9C5CA46EA5A06E9369A1AEA3A09E965F54529498179F5F94920A12774BCC294E058A17672416A402F91A463A9A3A0AB50A14002E06288885D200504B01022D032D0000000800000021005C23DC43540000009300000009000000000000000000000080010000000061726561732E6E7079504B01022D032D0000000800000021003E4ECF846D000000DD0000000A000000000000000000000080018F0000007368617065732E6E7079504B01022D032D000000080000002100F78C72CB49000000900000000A00000000000000000000008001380100007374617274732E6E7079504B05060000000003000300A7000000BD0100000000');
INSERT INTO "map_layers" VALUES(1,'franklin','roads','6debbc2d9328fa16a3d384e846f45916fcbe9a8c8322f0f0c8d7221c1f17715b','{"file":"town.osm","credit":"© OpenStreetMap contributors","middle":[40.0083937,-77.4882602],"counts":{"roads":17,"road nodes":36},"import":"2f646195eae147779302e18f4fe0f5ac"}','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000');
INSERT INTO "map_layers" VALUES(2,'franklin','extract_addresses','78b65ecb4886772f351dcb2fa8829e61e74e56a1a5f7a43d2b8d8030cb808fed','{"file":"town.osm","credit":"© OpenStreetMap contributors","middle":[40.0083937,-77.4882602],"counts":{"addresses":48,"named places":2,"intersections":36},"import":"2f646195eae147779302e18f4fe0f5ac"}','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000');
INSERT INTO "map_layers" VALUES(3,'franklin','boxes','3f242112e978b18e084abe1b7ba2b9e2ed48cf12ccf0c94607d75610625bcfc5','{"file":"areas.geojson","credit":null,"middle":[40.0089932,-77.4882602],"counts":{"boxes":1},"import":"a4d269886a9c40c99c8e3e22ccb54386"}','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000');
INSERT INTO "meanings" VALUES('franklin',1,'m','M','
ambulance
als
');
INSERT INTO "missing_reports" VALUES(1,8,NULL,1,'[1]','2026-06-03 17:00:00.000000',NULL);
INSERT INTO "move_ups" VALUES(36,'franklin',14,'1',NULL,NULL,'2026-06-03 17:00:00.000000','[]',0,NULL,NULL);
INSERT INTO "office_holders" VALUES('sonoma','duty_officer','Chief Example');
INSERT INTO "pages" VALUES(1,'sonoma',NULL,NULL,1,NULL,'ANNOUNCEMENT','Geyserville','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(2,'sonoma',NULL,NULL,2,NULL,'ANNOUNCEMENT','Graton','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(3,'sonoma',NULL,NULL,3,NULL,'ANNOUNCEMENT','Kenwood','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(4,'sonoma',NULL,NULL,4,NULL,'ANNOUNCEMENT','Monte Rio','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(5,'sonoma',NULL,NULL,5,NULL,'ANNOUNCEMENT','Cotati','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(6,'sonoma',NULL,NULL,6,NULL,'ANNOUNCEMENT','Cloverdale','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(7,'sonoma',NULL,NULL,7,NULL,'ANNOUNCEMENT','Santa Rosa','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(8,'sonoma',NULL,NULL,8,NULL,'ANNOUNCEMENT','Petaluma','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(9,'sonoma',NULL,NULL,9,NULL,'ANNOUNCEMENT','Sonoma Valley','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(10,'sonoma',NULL,NULL,10,NULL,'ANNOUNCEMENT','Healdsburg','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(11,'sonoma',NULL,NULL,11,NULL,'ANNOUNCEMENT','Sebastopol','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(12,'sonoma',NULL,NULL,12,NULL,'ANNOUNCEMENT','Windsor','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(13,'sonoma',1,1,1,NULL,'CALL_OUT','E6161 (Geyserville)','EXERCISE: E6161, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL);
INSERT INTO "pages" VALUES(14,'sonoma',1,2,2,NULL,'CALL_OUT','E8161 (Graton)','EXERCISE: E8161, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL);
INSERT INTO "pages" VALUES(15,'sonoma',1,3,3,NULL,'CALL_OUT','E3161 (Kenwood)','EXERCISE: E3161, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL);
INSERT INTO "pages" VALUES(16,'sonoma',1,4,1,NULL,'CALL_OUT','STL61 (Geyserville)','EXERCISE: STL61, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Wed 17 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL);
INSERT INTO "pages" VALUES(17,'sonoma',1,5,4,NULL,'CALL_OUT','E5261 (Monte Rio)','EXERCISE: E5261, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL);
INSERT INTO "pages" VALUES(18,'sonoma',1,6,5,NULL,'CALL_OUT','E9161 (Cotati)','EXERCISE: E9161, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL);
INSERT INTO "pages" VALUES(19,'sonoma',1,7,5,NULL,'CALL_OUT','STL91T (Cotati)','EXERCISE: STL91T, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Wed 17 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL);
INSERT INTO "pages" VALUES(20,'sonoma',NULL,NULL,1,NULL,'ANNOUNCEMENT','Geyserville','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(21,'sonoma',NULL,NULL,2,NULL,'ANNOUNCEMENT','Graton','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(22,'sonoma',NULL,NULL,3,NULL,'ANNOUNCEMENT','Kenwood','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(23,'sonoma',NULL,NULL,4,NULL,'ANNOUNCEMENT','Monte Rio','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(24,'sonoma',NULL,NULL,5,NULL,'ANNOUNCEMENT','Cotati','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(25,'sonoma',NULL,NULL,6,NULL,'ANNOUNCEMENT','Cloverdale','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(26,'sonoma',NULL,NULL,7,NULL,'ANNOUNCEMENT','Santa Rosa','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(27,'sonoma',NULL,NULL,8,NULL,'ANNOUNCEMENT','Petaluma','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(28,'sonoma',NULL,NULL,9,NULL,'ANNOUNCEMENT','Sonoma Valley','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(29,'sonoma',NULL,NULL,10,NULL,'ANNOUNCEMENT','Healdsburg','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(30,'sonoma',NULL,NULL,11,NULL,'ANNOUNCEMENT','Sebastopol','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(31,'sonoma',NULL,NULL,12,NULL,'ANNOUNCEMENT','Windsor','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(32,'sonoma',NULL,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: No destination is set for Geyserville, Graton, Kenwood, Monte Rio, Cotati, Cloverdale, Santa Rosa, Petaluma, Sonoma Valley, Healdsburg, Sebastopol, Windsor. Pass the page on by radio or phone.','PENDING','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(33,'franklin',2,8,14,NULL,'CALL_OUT','T2 (Station 2)','EXERCISE: T2, respond: Brush Task Force 1. Box 1. Talk group Ops 5.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(34,'franklin',2,9,13,NULL,'CALL_OUT','B1 (Station 1)','EXERCISE: B1, respond: Brush Task Force 1. Box 1. Talk group Ops 5.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(35,'franklin',2,10,14,NULL,'CALL_OUT','B2 (Station 2)','EXERCISE: B2, respond: Brush Task Force 1. Box 1. Talk group Ops 5.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(36,'franklin',2,11,13,NULL,'CALL_OUT','E1 (Station 1)','EXERCISE: E1, respond: Brush Task Force 1. Box 1. Talk group Ops 5.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(37,'franklin',2,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: Brush Task Force 1 is short of 1 x Brush truck.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,'shortfall',NULL);
INSERT INTO "pages" VALUES(38,'franklin',NULL,NULL,13,NULL,'COVER','T1 (Station 1)','EXERCISE: T1, cover Station 1 (Station 2) and stay available. Non-emergency.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,36);
INSERT INTO "pages" VALUES(39,'franklin',2,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: PAR: T2 cannot account for 1 unnamed. Incident: Brush Task Force.','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(40,'franklin',2,8,14,NULL,'NOTICE','T2 (Station 2)','EXERCISE: PAR: T2 cannot account for 1 unnamed. Incident: Brush Task Force.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,'missing',NULL);
INSERT INTO "pages" VALUES(41,'franklin',3,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: VEG at 12 Made Up Rd (CAD F26-1) waits for a dispatcher.','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,'call 1',NULL);
INSERT INTO "pages" VALUES(42,'franklin',NULL,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: A CAD message from command line was not acted on. It has no label that Toneout knows. It begins: "Made-up noise"','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(43,'sonoma',4,NULL,NULL,'dispatcher','APPROVAL','dispatcher','EXERCISE: Brush Task Force 1 waits for the Dispatcher. Franklin County, Pennsylvania asks for aid. Level: Planned Need. Out of county. As things stand it would take: nobody. It would be short of 1 x Brush truck.','PENDING','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(44,'sonoma',5,12,7,NULL,'CALL_OUT','E7161 (Santa Rosa)','EXERCISE: E7161, respond: Single Resource. No location given: ask dispatch. Level: Planned Need. Rendezvous by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Type: Engine. Order number: XSN-0002. Agencies: Santa Rosa.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(45,'sonoma',5,NULL,NULL,'duty_officer','NOTICE','duty_officer','EXERCISE: Single Resource. This is an additional request this week.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "pages" VALUES(46,'sonoma',5,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: No destination is set for E7161 (Santa Rosa), the REDCOM Duty Officer. Pass the page on by radio or phone.','PENDING','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "par_entries" VALUES(1,1,8,NULL,1,'2026-06-03 17:00:00.000000');
INSERT INTO "par_entries" VALUES(2,1,9,NULL,0,NULL);
INSERT INTO "par_entries" VALUES(3,1,9,79,0,NULL);
INSERT INTO "par_entries" VALUES(4,1,9,80,0,NULL);
INSERT INTO "par_entries" VALUES(5,1,10,NULL,4,NULL);
INSERT INTO "par_entries" VALUES(6,1,11,NULL,0,NULL);
INSERT INTO "par_entries" VALUES(7,1,11,81,0,NULL);
INSERT INTO "pars" VALUES(1,2,'2026-06-03 17:00:00.000000','command line');
INSERT INTO "people" VALUES(1,1,'sample captain 1','Sample Captain 1','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 1');
INSERT INTO "people" VALUES(2,1,'sample engineer 2','Sample Engineer 2','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 2');
INSERT INTO "people" VALUES(3,1,'sample firefighter 3','Sample Firefighter 3','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 3');
INSERT INTO "people" VALUES(4,1,'sample captain 4','Sample Captain 4','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 4');
INSERT INTO "people" VALUES(5,1,'sample engineer 5','Sample Engineer 5','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 5');
INSERT INTO "people" VALUES(6,1,'sample firefighter 6','Sample Firefighter 6','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 6');
INSERT INTO "people" VALUES(7,1,'sample engineer 7','Sample Engineer 7','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 7');
INSERT INTO "people" VALUES(8,1,'sample chief 70','Sample Chief 70','
STEN
TFLD
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample chief 70');
INSERT INTO "people" VALUES(9,2,'sample captain 8','Sample Captain 8','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 8');
INSERT INTO "people" VALUES(10,2,'sample engineer 9','Sample Engineer 9','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 9');
INSERT INTO "people" VALUES(11,2,'sample firefighter 10','Sample Firefighter 10','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 10');
INSERT INTO "people" VALUES(12,3,'sample captain 11','Sample Captain 11','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 11');
INSERT INTO "people" VALUES(13,3,'sample engineer 12','Sample Engineer 12','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 12');
INSERT INTO "people" VALUES(14,3,'sample firefighter 13','Sample Firefighter 13','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 13');
INSERT INTO "people" VALUES(15,3,'sample captain 14','Sample Captain 14','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 14');
INSERT INTO "people" VALUES(16,3,'sample engineer 15','Sample Engineer 15','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 15');
INSERT INTO "people" VALUES(17,3,'sample firefighter 16','Sample Firefighter 16','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 16');
INSERT INTO "people" VALUES(18,4,'sample captain 17','Sample Captain 17','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 17');
INSERT INTO "people" VALUES(19,4,'sample engineer 18','Sample Engineer 18','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 18');
INSERT INTO "people" VALUES(20,4,'sample firefighter 19','Sample Firefighter 19','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 19');
INSERT INTO "people" VALUES(21,5,'sample captain 20','Sample Captain 20','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 20');
INSERT INTO "people" VALUES(22,5,'sample engineer 21','Sample Engineer 21','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 21');
INSERT INTO "people" VALUES(23,5,'sample firefighter 22','Sample Firefighter 22','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 22');
INSERT INTO "people" VALUES(24,5,'sample captain 23','Sample Captain 23','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 23');
INSERT INTO "people" VALUES(25,5,'sample engineer 24','Sample Engineer 24','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 24');
INSERT INTO "people" VALUES(26,5,'sample firefighter 25','Sample Firefighter 25','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 25');
INSERT INTO "people" VALUES(27,5,'sample trainee 71','Sample Trainee 71','
STEN-T
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample trainee 71');
INSERT INTO "people" VALUES(28,6,'sample captain 26','Sample Captain 26','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 26');
INSERT INTO "people" VALUES(29,6,'sample engineer 27','Sample Engineer 27','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 27');
INSERT INTO "people" VALUES(30,6,'sample firefighter 28','Sample Firefighter 28','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 28');
INSERT INTO "people" VALUES(31,6,'sample captain 29','Sample Captain 29','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 29');
INSERT INTO "people" VALUES(32,6,'sample engineer 30','Sample Engineer 30','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 30');
INSERT INTO "people" VALUES(33,6,'sample firefighter 31','Sample Firefighter 31','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 31');
INSERT INTO "people" VALUES(34,7,'sample captain 32','Sample Captain 32','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 32');
INSERT INTO "people" VALUES(35,7,'sample engineer 33','Sample Engineer 33','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 33');
INSERT INTO "people" VALUES(36,7,'sample firefighter 34','Sample Firefighter 34','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 34');
INSERT INTO "people" VALUES(37,7,'sample captain 35','Sample Captain 35','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 35');
INSERT INTO "people" VALUES(38,7,'sample engineer 36','Sample Engineer 36','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 36');
INSERT INTO "people" VALUES(39,7,'sample firefighter 37','Sample Firefighter 37','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 37');
INSERT INTO "people" VALUES(40,7,'sample chief 72','Sample Chief 72','
STEN
TFLD
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample chief 72');
INSERT INTO "people" VALUES(41,7,'sample supervisor 77','Sample Supervisor 77','
DIVS
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample supervisor 77');
INSERT INTO "people" VALUES(42,8,'sample captain 38','Sample Captain 38','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 38');
INSERT INTO "people" VALUES(43,8,'sample engineer 39','Sample Engineer 39','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 39');
INSERT INTO "people" VALUES(44,8,'sample firefighter 40','Sample Firefighter 40','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 40');
INSERT INTO "people" VALUES(45,8,'sample captain 41','Sample Captain 41','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 41');
INSERT INTO "people" VALUES(46,8,'sample engineer 42','Sample Engineer 42','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 42');
INSERT INTO "people" VALUES(47,8,'sample firefighter 43','Sample Firefighter 43','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 43');
INSERT INTO "people" VALUES(48,8,'sample chief 73','Sample Chief 73','
STEN
TFLD
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample chief 73');
INSERT INTO "people" VALUES(49,9,'sample captain 44','Sample Captain 44','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 44');
INSERT INTO "people" VALUES(50,9,'sample engineer 45','Sample Engineer 45','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 45');
INSERT INTO "people" VALUES(51,9,'sample firefighter 46','Sample Firefighter 46','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 46');
INSERT INTO "people" VALUES(52,9,'sample captain 47','Sample Captain 47','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 47');
INSERT INTO "people" VALUES(53,9,'sample engineer 48','Sample Engineer 48','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 48');
INSERT INTO "people" VALUES(54,9,'sample firefighter 49','Sample Firefighter 49','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 49');
INSERT INTO "people" VALUES(55,9,'sample engineer 50','Sample Engineer 50','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 50');
INSERT INTO "people" VALUES(56,9,'sample safety officer 78','Sample Safety Officer 78','
SOFR
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample safety officer 78');
INSERT INTO "people" VALUES(57,10,'sample captain 51','Sample Captain 51','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 51');
INSERT INTO "people" VALUES(58,10,'sample engineer 52','Sample Engineer 52','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 52');
INSERT INTO "people" VALUES(59,10,'sample firefighter 53','Sample Firefighter 53','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 53');
INSERT INTO "people" VALUES(60,10,'sample captain 54','Sample Captain 54','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 54');
INSERT INTO "people" VALUES(61,10,'sample engineer 55','Sample Engineer 55','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 55');
INSERT INTO "people" VALUES(62,10,'sample firefighter 56','Sample Firefighter 56','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 56');
INSERT INTO "people" VALUES(63,10,'sample trainee 75','Sample Trainee 75','
STEN-T
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample trainee 75');
INSERT INTO "people" VALUES(64,11,'sample captain 57','Sample Captain 57','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 57');
INSERT INTO "people" VALUES(65,11,'sample engineer 58','Sample Engineer 58','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 58');
INSERT INTO "people" VALUES(66,11,'sample firefighter 59','Sample Firefighter 59','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 59');
INSERT INTO "people" VALUES(67,11,'sample captain 60','Sample Captain 60','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 60');
INSERT INTO "people" VALUES(68,11,'sample engineer 61','Sample Engineer 61','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 61');
INSERT INTO "people" VALUES(69,11,'sample firefighter 62','Sample Firefighter 62','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 62');
INSERT INTO "people" VALUES(70,11,'sample trainee 76','Sample Trainee 76','
STEN-T
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample trainee 76');
INSERT INTO "people" VALUES(71,12,'sample captain 63','Sample Captain 63','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 63');
INSERT INTO "people" VALUES(72,12,'sample engineer 64','Sample Engineer 64','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 64');
INSERT INTO "people" VALUES(73,12,'sample firefighter 65','Sample Firefighter 65','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 65');
INSERT INTO "people" VALUES(74,12,'sample captain 66','Sample Captain 66','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample captain 66');
INSERT INTO "people" VALUES(75,12,'sample engineer 67','Sample Engineer 67','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 67');
INSERT INTO "people" VALUES(76,12,'sample firefighter 68','Sample Firefighter 68','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample firefighter 68');
INSERT INTO "people" VALUES(77,12,'sample engineer 69','Sample Engineer 69','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample engineer 69');
INSERT INTO "people" VALUES(78,12,'sample chief 74','Sample Chief 74','
STEN
TFLD
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'sample chief 74');
INSERT INTO "people" VALUES(79,13,'volunteer 1','Volunteer 1','
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'volunteer 1');
INSERT INTO "people" VALUES(80,13,'volunteer 2','Volunteer 2','
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'volunteer 2');
INSERT INTO "people" VALUES(81,13,'volunteer 3','Volunteer 3','
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'volunteer 3');
INSERT INTO "people" VALUES(82,13,'volunteer 4','Volunteer 4','
','
',NULL,0,'
',NULL,NULL,NULL,NULL,'volunteer 4');
INSERT INTO "rates" VALUES(1,14,NULL,'engine',NULL,NULL,NULL,'2026-01-01','100.50',NULL,'command line','2026-06-03 17:00:00.000000');
INSERT INTO "recalls" VALUES(1,36,'franklin',13,NULL,'1','WITHDRAWN','Made up','Made up','2026-06-03 17:00:00.000000','franklin','{"document":"Made-up plan","section":"1"}',NULL,'dispatcher',0,NULL,0,0,NULL,NULL,0,NULL,'Made up','2026-06-03 17:00:00.000000');
INSERT INTO "requests" VALUES(1,'sonoma',1,NULL,'FILLED','{"name":"Type 3 Engine Strike Team","reach":"OUT_OF_COUNTY","template":"strike_team_type_3","latitude":39.05,"longitude":-122.83,"rendezvous":"Sonoma County Fairgrounds"}','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]},{"label":"Strike team leader","kinds":["overhead"],"qualifications":["STEN"],"leader":true},{"label":"Leader trainee","kinds":["overhead"],"qualifications":["STEN-T"],"optional":true}]','{"document":"Sonoma County Active Status SOG","section":"Procedures, the dispatch","reading":true}','planned_need','send',NULL,NULL,NULL,NULL,NULL,NULL,1,'2026-06-03 17:00:00.000000','[]','[]','[{"resource_id":15,"reason":"was not needed; ranked 8 of 18: by the rotation, Santa Rosa has not deployed yet; 42.6 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":19,"reason":"was not needed; ranked 9 of 18: by the rotation, Petaluma has not deployed yet; 57.5 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":22,"reason":"was not needed; ranked 10 of 18: by the rotation, Sonoma Valley has not deployed yet; 56.1 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":26,"reason":"was not needed; ranked 11 of 18: by the rotation, Healdsburg has not deployed yet; 30.5 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":29,"reason":"was not needed; ranked 12 of 18: by the rotation, Sebastopol has not deployed yet; 44.8 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":32,"reason":"was not needed; ranked 13 of 18: by the rotation, Windsor has not deployed yet; 34.8 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":16,"reason":"was not needed; ranked 14 of 18: by the rotation, Sample Chief 72 has not deployed yet; 42.6 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":20,"reason":"was not needed; ranked 15 of 18: by the rotation, Sample Chief 73 has not deployed yet; 57.5 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":27,"reason":"was not needed; ranked 16 of 18: by the rotation, Sample Trainee 75 has not deployed yet; 30.5 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":30,"reason":"was not needed; ranked 17 of 18: by the rotation, Sample Trainee 76 has not deployed yet; 44.8 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":34,"reason":"was not needed; ranked 18 of 18: by the rotation, Sample Chief 74 has not deployed yet; 34.8 miles away in a straight line","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":1,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":6,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":9,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":12,"reason":"is unavailable","source":{}},{"resource_id":13,"reason":"is out of service","source":{}},{"resource_id":14,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":17,"reason":"has nobody named who holds STEN","source":{}},{"resource_id":18,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":21,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":24,"reason":"has nobody named who holds STEN","source":{}},{"resource_id":25,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":28,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":31,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}}]',NULL,NULL,'command line','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "requests" VALUES(2,'franklin',2,NULL,'PARTLY_FILLED','{"name":"Brush Task Force","reach":"IN_COUNTY","template":"brush_task_force","box":"1","agency":"Station 2"}','[{"label":"Brush truck","kinds":["brush"],"count":3},{"label":"Engine","kinds":["engine"]},{"label":"Tanker","kinds":["tender"]}]','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"I.B"}',NULL,'send',NULL,NULL,NULL,NULL,NULL,NULL,1,'2026-06-03 17:00:00.000000','[{"code":"OFF_BOX_CARD","message":"Not on the card for box 1: B1, B2, E1.","source":{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A","reading":true}},{"code":"COMMANDER_NAMES_LEADER","message":"The incident commander names the leader.","source":{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"IV.C"}},{"code":"TALK_GROUP","message":"The incident is on Ops 5.","source":{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.B"}},{"code":"LENDERS_LEVEL","message":"Sonoma County, California sends its units as Planned Need, which gives them 120 minutes to reach the rendezvous. If that is too slow, call its dispatcher.","source":{"document":"Sonoma County Active Status SOG","section":"Definitions, Planned Need Availability"}}]','[{"index":0,"missing":1,"reason":"The roster has no other such unit."}]','[{"resource_id":38,"reason":"is without its crew","source":{}}]',NULL,NULL,'command line','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "requests" VALUES(3,'franklin',3,NULL,'CLOSED','{"name":"Call from CAD","reach":"IN_COUNTY","address":"12 Made Up Rd","unasked":true}','[{"label":"Call from CAD","kinds":[],"count":0}]','{}',NULL,'send',NULL,NULL,NULL,NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','[]','[]','[]',NULL,NULL,'command line','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','It only records the call. Units go on the incident''s other requests.',NULL,NULL);
INSERT INTO "requests" VALUES(4,'sonoma',2,2,'AWAITING_APPROVAL','{"name":"Brush Task Force","reach":"OUT_OF_COUNTY","borrower":"franklin"}','[{"label":"Brush truck","kinds":["brush"]},{"label":"Engine","kinds":["engine"],"count":0},{"label":"Tanker","kinds":["tender"],"count":0}]','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"I.B"}','planned_need','send',NULL,NULL,NULL,NULL,NULL,NULL,1,NULL,'[{"code":"APPROVAL_NEEDED","message":"Brush Task Force 1 waits for the Dispatcher. Franklin County, Pennsylvania asks for aid.","source":{}}]','[]','[]',NULL,NULL,'command line','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "requests" VALUES(5,'sonoma',4,NULL,'FILLED','{"name":"Single Resource","reach":"IN_COUNTY","template":"single_resource"}','[{"label":"Engine","kinds":["engine"]}]','{"document":"Sonoma County Active Status SOG","section":"Description"}','planned_need','send',NULL,NULL,NULL,NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','[{"code":"NO_PLACE","message":"This call has no place, so its pages cannot say where to go. Give an address, a position or a box.","source":{}},{"code":"NO_RENDEZVOUS","message":"No rendezvous was given, and the page needs one.","source":{"document":"Sonoma County Active Status SOG","section":"Procedures, the dispatch"}},{"code":"NOTIFIED","message":"Notified the REDCOM Duty Officer: This is an additional request this week.","source":{"document":"Sonoma County Active Status SOG","section":"Procedures, the dispatch"}}]','[]','[{"resource_id":14,"reason":"is held back: one unit goes from Santa Rosa; ranked 2 of 15: by the rotation, Santa Rosa has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Procedures, the dispatch","reading":true}},{"resource_id":19,"reason":"was not needed; ranked 3 of 15: by the rotation, Petaluma has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":18,"reason":"was not needed; ranked 4 of 15: by the rotation, Petaluma has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":22,"reason":"was not needed; ranked 5 of 15: by the rotation, Sonoma Valley has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":21,"reason":"was not needed; ranked 6 of 15: by the rotation, Sonoma Valley has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":26,"reason":"was not needed; ranked 7 of 15: by the rotation, Healdsburg has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":25,"reason":"was not needed; ranked 8 of 15: by the rotation, Healdsburg has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":29,"reason":"was not needed; ranked 9 of 15: by the rotation, Sebastopol has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":28,"reason":"was not needed; ranked 10 of 15: by the rotation, Sebastopol has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":32,"reason":"was not needed; ranked 11 of 15: by the rotation, Windsor has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":31,"reason":"was not needed; ranked 12 of 15: by the rotation, Windsor has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":1,"reason":"was not needed; ranked 13 of 15: by the rotation, Geyserville last deployed on 2026-06-03; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":6,"reason":"was not needed; ranked 14 of 15: by the rotation, Kenwood last deployed on 2026-06-03; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":9,"reason":"was not needed; ranked 15 of 15: by the rotation, Cotati last deployed on 2026-06-03; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":2,"reason":"is committed","source":{}},{"resource_id":5,"reason":"is committed","source":{}},{"resource_id":7,"reason":"is committed","source":{}},{"resource_id":8,"reason":"is committed","source":{}},{"resource_id":10,"reason":"is committed","source":{}},{"resource_id":12,"reason":"is unavailable","source":{}},{"resource_id":13,"reason":"is out of service","source":{}}]',NULL,NULL,'command line','2026-06-03 17:00:00.000000',NULL,NULL,'XSN-0002',NULL);
INSERT INTO "resources" VALUES(1,'sonoma',1,'e6181','E6181','
engine
',1,500,'
',NULL,NULL,0,'Station 61','6',38.708,-122.903,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e6181');
INSERT INTO "resources" VALUES(2,'sonoma',1,'e6161','E6161','
engine
',3,500,'
',NULL,NULL,0,'Station 61','6',38.708,-122.903,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
',NULL,'e6161');
INSERT INTO "resources" VALUES(3,'sonoma',1,'wt6191','WT6191','
tender
',NULL,2000,'
',NULL,NULL,0,'Station 61','6',38.708,-122.903,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'wt6191');
INSERT INTO "resources" VALUES(4,'sonoma',1,'stl61','STL61','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.708,-122.903,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
',NULL,'stl61');
INSERT INTO "resources" VALUES(5,'sonoma',2,'e8161','E8161','
engine
',3,500,'
',NULL,NULL,0,'Station 81','8',38.436,-122.87,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
',NULL,'e8161');
INSERT INTO "resources" VALUES(6,'sonoma',3,'e3181','E3181','
engine
',1,500,'
',NULL,NULL,0,'Station 31','3',38.414,-122.546,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e3181');
INSERT INTO "resources" VALUES(7,'sonoma',3,'e3161','E3161','
engine
',3,500,'
',NULL,NULL,0,'Station 31','3',38.414,-122.546,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
',NULL,'e3161');
INSERT INTO "resources" VALUES(8,'sonoma',4,'e5261','E5261','
engine
',3,500,'
',NULL,NULL,0,'Station 52','5',38.466,-123.009,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
',NULL,'e5261');
INSERT INTO "resources" VALUES(9,'sonoma',5,'e9181','E9181','
engine
',1,500,'
',NULL,NULL,0,'Station 91','9',38.327,-122.707,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e9181');
INSERT INTO "resources" VALUES(10,'sonoma',5,'e9161','E9161','
engine
',3,500,'
',NULL,NULL,0,'Station 91','9',38.327,-122.707,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
',NULL,'e9161');
INSERT INTO "resources" VALUES(11,'sonoma',5,'stl91t','STL91T','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.327,-122.707,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
',NULL,'stl91t');
INSERT INTO "resources" VALUES(12,'sonoma',6,'e6581','E6581','
engine
',1,500,'
',NULL,NULL,0,'Station 65','6',38.805,-123.017,'UNAVAILABLE',NULL,NULL,NULL,0,NULL,'
',NULL,'e6581');
INSERT INTO "resources" VALUES(13,'sonoma',6,'e6561','E6561','
engine
',3,500,'
',NULL,NULL,0,'Station 65','6',38.805,-123.017,'OUT_OF_SERVICE',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e6561');
INSERT INTO "resources" VALUES(14,'sonoma',7,'e7181','E7181','
engine
',1,500,'
',NULL,NULL,0,'Station 71','7',38.44,-122.714,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e7181');
INSERT INTO "resources" VALUES(15,'sonoma',7,'e7161','E7161','
engine
',3,500,'
',NULL,NULL,0,'Station 71','7',38.44,-122.714,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e7161');
INSERT INTO "resources" VALUES(16,'sonoma',7,'stl71','STL71','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.44,-122.714,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'stl71');
INSERT INTO "resources" VALUES(17,'sonoma',7,'div71','DIV71','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.44,-122.714,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'div71');
INSERT INTO "resources" VALUES(18,'sonoma',8,'e9381','E9381','
engine
',1,500,'
',NULL,NULL,0,'Station 93','9',38.232,-122.637,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e9381');
INSERT INTO "resources" VALUES(19,'sonoma',8,'e9361','E9361','
engine
',3,500,'
',NULL,NULL,0,'Station 93','9',38.232,-122.637,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e9361');
INSERT INTO "resources" VALUES(20,'sonoma',8,'stl93','STL93','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.232,-122.637,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'stl93');
INSERT INTO "resources" VALUES(21,'sonoma',9,'e3381','E3381','
engine
',1,500,'
',NULL,NULL,0,'Station 33','3',38.292,-122.458,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e3381');
INSERT INTO "resources" VALUES(22,'sonoma',9,'e3361','E3361','
engine
',3,500,'
',NULL,NULL,0,'Station 33','3',38.292,-122.458,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e3361');
INSERT INTO "resources" VALUES(23,'sonoma',9,'wt3391','WT3391','
tender
',NULL,2000,'
',NULL,NULL,0,'Station 33','3',38.292,-122.458,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'wt3391');
INSERT INTO "resources" VALUES(24,'sonoma',9,'saf33','SAF33','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.292,-122.458,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'saf33');
INSERT INTO "resources" VALUES(25,'sonoma',10,'e6381','E6381','
engine
',1,500,'
',NULL,NULL,0,'Station 63','6',38.61,-122.869,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e6381');
INSERT INTO "resources" VALUES(26,'sonoma',10,'e6361','E6361','
engine
',3,500,'
',NULL,NULL,0,'Station 63','6',38.61,-122.869,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e6361');
INSERT INTO "resources" VALUES(27,'sonoma',10,'stl63t','STL63T','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.61,-122.869,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'stl63t');
INSERT INTO "resources" VALUES(28,'sonoma',11,'e8381','E8381','
engine
',1,500,'
',NULL,NULL,0,'Station 83','8',38.402,-122.824,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e8381');
INSERT INTO "resources" VALUES(29,'sonoma',11,'e8361','E8361','
engine
',3,500,'
',NULL,NULL,0,'Station 83','8',38.402,-122.824,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e8361');
INSERT INTO "resources" VALUES(30,'sonoma',11,'stl83t','STL83T','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.402,-122.824,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'stl83t');
INSERT INTO "resources" VALUES(31,'sonoma',12,'e7381','E7381','
engine
',1,500,'
',NULL,NULL,0,'Station 73','7',38.547,-122.816,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e7381');
INSERT INTO "resources" VALUES(32,'sonoma',12,'e7361','E7361','
engine
',3,500,'
',NULL,NULL,0,'Station 73','7',38.547,-122.816,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'e7361');
INSERT INTO "resources" VALUES(33,'sonoma',12,'wt7391','WT7391','
tender
',NULL,2000,'
',NULL,NULL,0,'Station 73','7',38.547,-122.816,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'wt7391');
INSERT INTO "resources" VALUES(34,'sonoma',12,'stl73','STL73','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.547,-122.816,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
',NULL,'stl73');
INSERT INTO "resources" VALUES(35,'franklin',13,'e1','E1','
engine
',1,NULL,'
',NULL,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
',NULL,'e1');
INSERT INTO "resources" VALUES(36,'franklin',13,'t1','T1','
tender
',NULL,3000,'
',NULL,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
',NULL,'t1');
INSERT INTO "resources" VALUES(37,'franklin',13,'b1','B1','
brush
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
',NULL,'b1');
INSERT INTO "resources" VALUES(38,'franklin',14,'et2','ET2','
engine
tender
',3,2000,'
',4,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
',NULL,'et2');
INSERT INTO "resources" VALUES(39,'franklin',14,'b2','B2','
brush
',NULL,NULL,'
',4,38,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
',NULL,'b2');
INSERT INTO "resources" VALUES(40,'franklin',14,'t2','T2','
tender
',NULL,NULL,'
',4,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
',NULL,'t2');
INSERT INTO "riders" VALUES(1,1,4,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 4',4,'
ENGB
FF1
');
INSERT INTO "riders" VALUES(2,1,5,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 5',5,'
ENOP
FF1
');
INSERT INTO "riders" VALUES(3,1,6,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 6',6,'
FF1
');
INSERT INTO "riders" VALUES(4,2,9,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 8',9,'
ENGB
FF1
');
INSERT INTO "riders" VALUES(5,2,10,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 9',10,'
ENOP
FF1
');
INSERT INTO "riders" VALUES(6,2,11,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 10',11,'
FF1
');
INSERT INTO "riders" VALUES(7,3,15,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 14',15,'
ENGB
FF1
');
INSERT INTO "riders" VALUES(8,3,16,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 15',16,'
ENOP
FF1
');
INSERT INTO "riders" VALUES(9,3,17,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 16',17,'
FF1
');
INSERT INTO "riders" VALUES(10,4,8,'2026-06-03 17:00:00.000000',NULL,0,'Sample Chief 70',8,'
STEN
TFLD
');
INSERT INTO "riders" VALUES(11,5,18,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 17',18,'
ENGB
FF1
');
INSERT INTO "riders" VALUES(12,5,19,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 18',19,'
ENOP
FF1
');
INSERT INTO "riders" VALUES(13,5,20,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 19',20,'
FF1
');
INSERT INTO "riders" VALUES(14,6,24,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 23',24,'
ENGB
FF1
');
INSERT INTO "riders" VALUES(15,6,25,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 24',25,'
ENOP
FF1
');
INSERT INTO "riders" VALUES(16,6,26,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 25',26,'
FF1
');
INSERT INTO "riders" VALUES(17,7,27,'2026-06-03 17:00:00.000000',NULL,0,'Sample Trainee 71',27,'
STEN-T
');
INSERT INTO "riders" VALUES(18,9,79,'2026-06-03 17:00:00.000000',NULL,0,'Volunteer 1',79,'
');
INSERT INTO "riders" VALUES(19,9,80,'2026-06-03 17:00:00.000000',NULL,0,'Volunteer 2',80,'
');
INSERT INTO "riders" VALUES(20,11,81,'2026-06-03 17:00:00.000000',NULL,0,'Volunteer 3',81,'
');
INSERT INTO "riders" VALUES(21,12,37,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 35',37,'
ENGB
FF1
');
INSERT INTO "riders" VALUES(22,12,38,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 36',38,'
ENOP
FF1
');
INSERT INTO "riders" VALUES(23,12,39,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 37',39,'
FF1
');
INSERT INTO "seats" VALUES(1,1,0);
INSERT INTO "seats" VALUES(1,2,1);
INSERT INTO "seats" VALUES(1,3,2);
INSERT INTO "seats" VALUES(2,4,0);
INSERT INTO "seats" VALUES(2,5,1);
INSERT INTO "seats" VALUES(2,6,2);
INSERT INTO "seats" VALUES(3,7,0);
INSERT INTO "seats" VALUES(4,8,0);
INSERT INTO "seats" VALUES(5,9,0);
INSERT INTO "seats" VALUES(5,10,1);
INSERT INTO "seats" VALUES(5,11,2);
INSERT INTO "seats" VALUES(6,12,0);
INSERT INTO "seats" VALUES(6,13,1);
INSERT INTO "seats" VALUES(6,14,2);
INSERT INTO "seats" VALUES(7,15,0);
INSERT INTO "seats" VALUES(7,16,1);
INSERT INTO "seats" VALUES(7,17,2);
INSERT INTO "seats" VALUES(8,18,0);
INSERT INTO "seats" VALUES(8,19,1);
INSERT INTO "seats" VALUES(8,20,2);
INSERT INTO "seats" VALUES(9,21,0);
INSERT INTO "seats" VALUES(9,22,1);
INSERT INTO "seats" VALUES(9,23,2);
INSERT INTO "seats" VALUES(10,24,0);
INSERT INTO "seats" VALUES(10,25,1);
INSERT INTO "seats" VALUES(10,26,2);
INSERT INTO "seats" VALUES(11,27,0);
INSERT INTO "seats" VALUES(12,28,0);
INSERT INTO "seats" VALUES(12,29,1);
INSERT INTO "seats" VALUES(12,30,2);
INSERT INTO "seats" VALUES(13,31,0);
INSERT INTO "seats" VALUES(13,32,1);
INSERT INTO "seats" VALUES(13,33,2);
INSERT INTO "seats" VALUES(14,34,0);
INSERT INTO "seats" VALUES(14,35,1);
INSERT INTO "seats" VALUES(14,36,2);
INSERT INTO "seats" VALUES(15,37,0);
INSERT INTO "seats" VALUES(15,38,1);
INSERT INTO "seats" VALUES(15,39,2);
INSERT INTO "seats" VALUES(16,40,0);
INSERT INTO "seats" VALUES(17,41,0);
INSERT INTO "seats" VALUES(18,42,0);
INSERT INTO "seats" VALUES(18,43,1);
INSERT INTO "seats" VALUES(18,44,2);
INSERT INTO "seats" VALUES(19,45,0);
INSERT INTO "seats" VALUES(19,46,1);
INSERT INTO "seats" VALUES(19,47,2);
INSERT INTO "seats" VALUES(20,48,0);
INSERT INTO "seats" VALUES(21,49,0);
INSERT INTO "seats" VALUES(21,50,1);
INSERT INTO "seats" VALUES(21,51,2);
INSERT INTO "seats" VALUES(22,52,0);
INSERT INTO "seats" VALUES(22,53,1);
INSERT INTO "seats" VALUES(22,54,2);
INSERT INTO "seats" VALUES(23,55,0);
INSERT INTO "seats" VALUES(24,56,0);
INSERT INTO "seats" VALUES(25,57,0);
INSERT INTO "seats" VALUES(25,58,1);
INSERT INTO "seats" VALUES(25,59,2);
INSERT INTO "seats" VALUES(26,60,0);
INSERT INTO "seats" VALUES(26,61,1);
INSERT INTO "seats" VALUES(26,62,2);
INSERT INTO "seats" VALUES(27,63,0);
INSERT INTO "seats" VALUES(28,64,0);
INSERT INTO "seats" VALUES(28,65,1);
INSERT INTO "seats" VALUES(28,66,2);
INSERT INTO "seats" VALUES(29,67,0);
INSERT INTO "seats" VALUES(29,68,1);
INSERT INTO "seats" VALUES(29,69,2);
INSERT INTO "seats" VALUES(30,70,0);
INSERT INTO "seats" VALUES(31,71,0);
INSERT INTO "seats" VALUES(31,72,1);
INSERT INTO "seats" VALUES(31,73,2);
INSERT INTO "seats" VALUES(32,74,0);
INSERT INTO "seats" VALUES(32,75,1);
INSERT INTO "seats" VALUES(32,76,2);
INSERT INTO "seats" VALUES(33,77,0);
INSERT INTO "seats" VALUES(34,78,0);
INSERT INTO "seats" VALUES(35,79,0);
INSERT INTO "seats" VALUES(35,80,1);
INSERT INTO "seats" VALUES(35,81,2);
INSERT INTO "seats" VALUES(36,80,0);
INSERT INTO "seats" VALUES(36,81,1);
INSERT INTO "seats" VALUES(36,82,2);
INSERT INTO "seats" VALUES(37,79,0);
INSERT INTO "seats" VALUES(37,80,1);
INSERT INTO "stations" VALUES(14,'1','1',39.9,-77.7);
INSERT INTO "teams" VALUES(1,'sonoma',1,1,'XSN-0001C',NULL,NULL,NULL,NULL,0);
INSERT INTO "teams" VALUES(2,'franklin',2,1,'Brush Task Force 1',NULL,NULL,NULL,NULL,0);
INSERT INTO "timer_steps" VALUES(1,1,NULL,'Turnout/notify 1/request 1','2026-06-03 17:00:00.000000','[]',NULL,0,'{}');
INSERT INTO "timers" VALUES(1,'sonoma','WEEKLY',1,'2026-06-07 16:00:00.000000',NULL,'{"weekly":"reminder 6 09:00:00 America/Los_Angeles"}',0);
INSERT INTO "timers" VALUES(2,'sonoma','WEEKLY',1,'2026-06-08 16:00:00.000000',NULL,'{"weekly":"list 0 09:00:00 America/Los_Angeles"}',0);
INSERT INTO "timers" VALUES(3,'sonoma','LAPSE',0,'2026-06-08 16:00:00.000000',NULL,'{}',0);
INSERT INTO "timers" VALUES(4,'sonoma','DEADLINE',5,'2026-06-03 19:00:00.000000',1,'{"deadline":"RENDEZVOUS_BY"}',0);
INSERT INTO "timers" VALUES(5,'sonoma','DEADLINE',5,'2026-06-12 17:00:00.000000',1,'{"deadline":"COMMITTED_UNTIL"}',0);
INSERT INTO "timers" VALUES(7,'sonoma','DEADLINE',5,'2026-06-03 19:00:00.000000',2,'{"deadline":"RENDEZVOUS_BY"}',0);
INSERT INTO "timers" VALUES(8,'sonoma','DEADLINE',5,'2026-06-12 17:00:00.000000',2,'{"deadline":"COMMITTED_UNTIL"}',0);
INSERT INTO "timers" VALUES(10,'sonoma','DEADLINE',5,'2026-06-03 19:00:00.000000',3,'{"deadline":"RENDEZVOUS_BY"}',0);
INSERT INTO "timers" VALUES(11,'sonoma','DEADLINE',5,'2026-06-12 17:00:00.000000',3,'{"deadline":"COMMITTED_UNTIL"}',0);
INSERT INTO "timers" VALUES(13,'sonoma','DEADLINE',5,'2026-06-03 19:00:00.000000',4,'{"deadline":"RENDEZVOUS_BY"}',0);
INSERT INTO "timers" VALUES(14,'sonoma','DEADLINE',5,'2026-06-17 17:00:00.000000',4,'{"deadline":"COMMITTED_UNTIL"}',0);
INSERT INTO "timers" VALUES(16,'sonoma','DEADLINE',5,'2026-06-03 19:00:00.000000',5,'{"deadline":"RENDEZVOUS_BY"}',0);
INSERT INTO "timers" VALUES(17,'sonoma','DEADLINE',5,'2026-06-12 17:00:00.000000',5,'{"deadline":"COMMITTED_UNTIL"}',0);
INSERT INTO "timers" VALUES(19,'sonoma','DEADLINE',5,'2026-06-03 19:00:00.000000',6,'{"deadline":"RENDEZVOUS_BY"}',0);
INSERT INTO "timers" VALUES(20,'sonoma','DEADLINE',5,'2026-06-12 17:00:00.000000',6,'{"deadline":"COMMITTED_UNTIL"}',0);
INSERT INTO "timers" VALUES(22,'sonoma','DEADLINE',5,'2026-06-03 19:00:00.000000',7,'{"deadline":"RENDEZVOUS_BY"}',0);
INSERT INTO "timers" VALUES(23,'sonoma','DEADLINE',5,'2026-06-17 17:00:00.000000',7,'{"deadline":"COMMITTED_UNTIL"}',0);
INSERT INTO "timers" VALUES(24,'franklin','RAISE',7,'2026-06-03 17:10:00.000000',2,'{}',0);
INSERT INTO "timers" VALUES(25,'franklin','MOVE_UP',12,'2026-06-03 17:10:00.000000',36,'{}',0);
INSERT INTO "timers" VALUES(26,'franklin','PAR',13,'2026-06-03 17:03:00.000000',1,'{}',0);
INSERT INTO "timers" VALUES(27,'sonoma','RAISE',7,'2026-06-03 17:10:00.000000',4,'{}',0);
INSERT INTO "timers" VALUES(28,'sonoma','DEADLINE',5,'2026-06-03 19:00:00.000000',12,'{"deadline":"RENDEZVOUS_BY"}',0);
INSERT INTO "timers" VALUES(29,'sonoma','DEADLINE',5,'2026-06-12 17:00:00.000000',12,'{"deadline":"COMMITTED_UNTIL"}',0);
INSERT INTO "timers" VALUES(30,'sonoma','ACKNOWLEDGE',4,'2026-06-03 17:05:00.000000',12,'{}',0);
INSERT INTO "tokens" VALUES(1,'0900f966acb7c323ca6f120be0ee0c76c457b96af4693ca6fd8cca541c937be9','admin (token 1)','admin','
','[]','
','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "tokens" VALUES(2,'5679e88f22c6fa351178ec3c224b1c11b250f52bbf4ac6d5dbc321f7b4633e8f','Pat Example (pat)','viewer','
','[]','
','2026-06-03 17:00:00.000000',NULL,1,'Chrome',NULL,'2026-06-03 17:00:00.000000');
INSERT INTO "week_lists" VALUES(1,'sonoma','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','[{"template":"strike_team_type_1","unit_id":1,"agency_id":1,"overhead":false},{"template":"strike_team_type_1","unit_id":6,"agency_id":3,"overhead":false},{"template":"strike_team_type_1","unit_id":4,"agency_id":1,"overhead":true},{"template":"strike_team_type_1","unit_id":9,"agency_id":5,"overhead":false},{"template":"strike_team_type_1","unit_id":14,"agency_id":7,"overhead":false},{"template":"strike_team_type_1","unit_id":18,"agency_id":8,"overhead":false},{"template":"strike_team_type_1","unit_id":11,"agency_id":5,"overhead":true},{"template":"strike_team_type_3","unit_id":2,"agency_id":1,"overhead":false},{"template":"strike_team_type_3","unit_id":5,"agency_id":2,"overhead":false},{"template":"strike_team_type_3","unit_id":7,"agency_id":3,"overhead":false},{"template":"strike_team_type_3","unit_id":8,"agency_id":4,"overhead":false},{"template":"strike_team_type_3","unit_id":4,"agency_id":1,"overhead":true},{"template":"strike_team_type_3","unit_id":10,"agency_id":5,"overhead":false},{"template":"strike_team_type_3","unit_id":11,"agency_id":5,"overhead":true}]','
engine
overhead
','
strike_team_type_3
');
INSERT INTO "week_lists" VALUES(2,'sonoma','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','[{"template":"strike_team_type_1","unit_id":14,"agency_id":7,"overhead":false},{"template":"strike_team_type_1","unit_id":18,"agency_id":8,"overhead":false},{"template":"strike_team_type_1","unit_id":21,"agency_id":9,"overhead":false},{"template":"strike_team_type_1","unit_id":25,"agency_id":10,"overhead":false},{"template":"strike_team_type_1","unit_id":28,"agency_id":11,"overhead":false},{"template":"strike_team_type_1","unit_id":16,"agency_id":7,"overhead":true},{"template":"strike_team_type_1","unit_id":27,"agency_id":10,"overhead":true},{"template":"strike_team_type_3","unit_id":15,"agency_id":7,"overhead":false},{"template":"strike_team_type_3","unit_id":19,"agency_id":8,"overhead":false},{"template":"strike_team_type_3","unit_id":22,"agency_id":9,"overhead":false},{"template":"strike_team_type_3","unit_id":26,"agency_id":10,"overhead":false},{"template":"strike_team_type_3","unit_id":29,"agency_id":11,"overhead":false},{"template":"strike_team_type_3","unit_id":16,"agency_id":7,"overhead":true},{"template":"strike_team_type_3","unit_id":27,"agency_id":10,"overhead":true}]','
engine
overhead
','
strike_team_type_3
single_resource
');
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('cover_due',1);
COMMIT;

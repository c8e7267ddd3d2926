BEGIN TRANSACTION;
CREATE TABLE active_modes (
	jurisdiction VARCHAR NOT NULL, 
	mode VARCHAR NOT NULL, 
	PRIMARY KEY (jurisdiction, mode)
);
INSERT INTO "active_modes" VALUES('rogers','red_flag');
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
	last_deployed_at DATETIME, former_keys TEXT, removed_at DATETIME, 
	PRIMARY KEY (id), 
	CONSTRAINT one_agency_a_name UNIQUE (jurisdiction, "key")
);
INSERT INTO "agencies" VALUES(1,'sonoma','geyserville','Geyserville','6','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL);
INSERT INTO "agencies" VALUES(2,'sonoma','graton','Graton','8','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL);
INSERT INTO "agencies" VALUES(3,'sonoma','kenwood','Kenwood','3','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL);
INSERT INTO "agencies" VALUES(4,'sonoma','monte rio','Monte Rio','5','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL);
INSERT INTO "agencies" VALUES(5,'sonoma','cotati','Cotati','9','
','{}',0,NULL,'2026-06-03 17:00:00.000000','
',NULL);
INSERT INTO "agencies" VALUES(6,'sonoma','cloverdale','Cloverdale','6','
','{}',0,NULL,NULL,'
',NULL);
INSERT INTO "agencies" VALUES(7,'sonoma','santa rosa','Santa Rosa','7','
','{}',1,NULL,NULL,'
',NULL);
INSERT INTO "agencies" VALUES(8,'sonoma','petaluma','Petaluma','9','
','{}',1,NULL,NULL,'
',NULL);
INSERT INTO "agencies" VALUES(9,'sonoma','sonoma valley','Sonoma Valley','3','
','{}',1,NULL,NULL,'
',NULL);
INSERT INTO "agencies" VALUES(10,'sonoma','healdsburg','Healdsburg','6','
','{}',1,NULL,NULL,'
',NULL);
INSERT INTO "agencies" VALUES(11,'sonoma','sebastopol','Sebastopol','8','
','{}',1,NULL,NULL,'
',NULL);
INSERT INTO "agencies" VALUES(12,'sonoma','windsor','Windsor','7','
','{}',1,NULL,NULL,'
',NULL);
INSERT INTO "agencies" VALUES(13,'franklin','station 1','Station 1',NULL,'
','{}',0,NULL,NULL,'
',NULL);
INSERT INTO "agencies" VALUES(14,'franklin','station 2','Station 2',NULL,'
','{}',0,NULL,NULL,'
',NULL);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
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
INSERT INTO "approvals" VALUES(1,3,'toneout.accept_aid',0,'dispatcher','Franklin County, Pennsylvania asks for aid.','{}','[]','PENDING','2026-06-03 17:00:00.000000',NULL,NULL);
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
	end_reason VARCHAR, booking_risk VARCHAR, undone JSON, unit_then JSON, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(escort_id) REFERENCES resources (id), 
	FOREIGN KEY(request_id) REFERENCES requests (id), 
	FOREIGN KEY(resource_id) REFERENCES resources (id), 
	FOREIGN KEY(root_id) REFERENCES requests (id)
);
INSERT INTO "assignments" VALUES(1,1,1,2,'sonoma',1,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":50},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":59}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 1 of 18: on this week''s list; Geyserville has not deployed yet; 24.0 miles away.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(2,1,1,5,'sonoma',2,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":51},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":60}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 2 of 18: on this week''s list; Graton has not deployed yet; 42.5 miles away.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(3,1,1,7,'sonoma',3,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":52},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":61}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 3 of 18: on this week''s list; Kenwood has not deployed yet; 46.5 miles away.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(4,1,1,4,'sonoma',1,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":53},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null},"event":64}]','[1]','[{"label":"Strike team leader","kinds":["overhead"],"qualifications":["STEN"],"leader":true}]',1,0,NULL,'Fills Strike team leader; ranked 4 of 18: on this week''s list; Sample Chief 70 has not deployed yet; 24.0 miles away.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',1,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-17 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(5,1,1,8,'sonoma',4,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":54},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":62}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 5 of 18: on this week''s list; Monte Rio has not deployed yet; 41.5 miles away.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(6,1,1,10,'sonoma',5,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":55},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null,"agency":null},"event":63}]','[0]','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]}]',1,0,NULL,'Fills Type 3 engine; ranked 6 of 18: on this week''s list; Cotati has not deployed yet; 50.4 miles away.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(7,1,1,11,'sonoma',5,'ON_SCENE','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":56},{"status":"ON_SCENE","at":"2026-06-03T17:00:00+00:00","by":"command","turn":{"at":"2026-06-03T17:00:00+00:00","unit":null},"event":65}]','[2]','[{"label":"Leader trainee","kinds":["overhead"],"qualifications":["STEN-T"],"optional":true}]',1,0,NULL,'Fills Leader trainee; ranked 7 of 18: on this week''s list; Sample Trainee 71 has not deployed yet; 50.4 miles away.','{"document":"Sonoma County Active Status SOG","section":"Guideline 7"}','OUT_OF_COUNTY',1,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-17 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(8,2,2,40,'franklin',14,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":81}]','[2]','[{"label":"Tanker","kinds":["tender"]}]',1,0,NULL,'Fills Tanker; ranked 1 of 6: number 1 on the card for box 1; distance unknown.','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A"}','IN_COUNTY',4,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL,'
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(9,2,2,37,'franklin',13,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":82}]','[0]','[{"label":"Brush truck","kinds":["brush"],"count":3}]',1,0,NULL,'Fills Brush truck; ranked 3 of 6: not on the box card; distance unknown.','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A","reading":true}','IN_COUNTY',2,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL,'
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(10,2,2,39,'franklin',14,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":83}]','[0]','[{"label":"Brush truck","kinds":["brush"],"count":3}]',1,0,NULL,'Fills Brush truck; ranked 4 of 6: not on the box card; distance unknown.','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A","reading":true}','IN_COUNTY',4,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL,'
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(11,2,2,35,'franklin',13,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":84}]','[1]','[{"label":"Engine","kinds":["engine"]}]',1,0,NULL,'Fills Engine; ranked 1 of 1: not on the box card; distance unknown.','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A","reading":true}','IN_COUNTY',1,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL,'
',NULL,NULL,NULL,NULL,'[]','null');
INSERT INTO "assignments" VALUES(12,4,4,15,'sonoma',7,'PAGED','[{"status":"PAGED","at":"2026-06-03T17:00:00+00:00","by":"command","event":98}]','[0]','[{"label":"Engine","kinds":["engine"]}]',1,0,NULL,'Fills Engine; ranked 1 of 15: by the rotation, Santa Rosa has not deployed yet; distance unknown.','{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}','IN_COUNTY',3,NULL,NULL,'2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:05:00.000000',NULL,'2026-06-03 19:00:00.000000','2026-06-12 17:00:00.000000','
',NULL,NULL,NULL,NULL,'[]','null');
CREATE TABLE box_cards (
	jurisdiction VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	box VARCHAR NOT NULL, 
	resource_ids JSON NOT NULL, 
	PRIMARY KEY (jurisdiction, "key")
);
INSERT INTO "box_cards" VALUES('franklin','1','1','[40,36]');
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
INSERT INTO "deliveries" VALUES(1,32,1,'msg_75586e84e985495ca569b6db00f3a8d1','PENDING',0,'2026-06-03 17:00:00.000000',NULL,NULL,'general','null',NULL,0,'2026-06-03 17:00:30.000000','null',NULL);
INSERT INTO "deliveries" VALUES(2,40,1,'msg_e6112b7817d0452a8f1f4d24f38ecaf7','PENDING',0,'2026-06-03 17:00:00.000000',NULL,NULL,'request 3','null',NULL,0,'2026-06-03 17:00:30.000000','null',NULL);
INSERT INTO "deliveries" VALUES(3,43,1,'msg_08a2a91e65bf43a59e11093b5c27ab47','PENDING',0,'2026-06-03 17:00:00.000000',NULL,NULL,'request 4','null',NULL,0,'2026-06-03 17:00:30.000000','null',NULL);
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
	removed BOOLEAN NOT NULL, targets JSON, paused_until DATETIME, stopped_at DATETIME, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(person_id) REFERENCES people (id)
);
INSERT INTO "destinations" VALUES(1,'sonoma',NULL,NULL,'dispatcher','WEBHOOK','Webhook','https://pager.invalid/hook','whsec_YSBtYWRlLXVwIHNlY3JldCBmb3IgdGVzdHMgYWxvbmU=',0,'[]',NULL,NULL);
CREATE TABLE events (
	position BIGINT NOT NULL, 
	type VARCHAR NOT NULL, 
	at DATETIME NOT NULL, 
	actor VARCHAR NOT NULL, 
	summary VARCHAR NOT NULL, 
	jurisdiction VARCHAR, 
	incident_id INTEGER, 
	request_id INTEGER, 
	audience TEXT NOT NULL, 
	PRIMARY KEY (position)
);
INSERT INTO "events" VALUES(1,'exercise.started','2026-06-03 17:00:00.000000','command line','This database is an exercise.',NULL,NULL,NULL,'
everyone
');
INSERT INTO "events" VALUES(2,'agency.added','2026-06-03 17:00:00.000000','command line','Geyserville was added as an agency.','sonoma',NULL,NULL,'
agency:1
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(3,'agency.added','2026-06-03 17:00:00.000000','command line','Graton was added as an agency.','sonoma',NULL,NULL,'
agency:2
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(4,'agency.added','2026-06-03 17:00:00.000000','command line','Kenwood was added as an agency.','sonoma',NULL,NULL,'
agency:3
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(5,'agency.added','2026-06-03 17:00:00.000000','command line','Monte Rio was added as an agency.','sonoma',NULL,NULL,'
agency:4
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(6,'agency.added','2026-06-03 17:00:00.000000','command line','Cotati was added as an agency.','sonoma',NULL,NULL,'
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(7,'agency.added','2026-06-03 17:00:00.000000','command line','Cloverdale was added as an agency.','sonoma',NULL,NULL,'
agency:6
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(8,'agency.added','2026-06-03 17:00:00.000000','command line','Santa Rosa was added as an agency.','sonoma',NULL,NULL,'
agency:7
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(9,'agency.added','2026-06-03 17:00:00.000000','command line','Petaluma was added as an agency.','sonoma',NULL,NULL,'
agency:8
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(10,'agency.added','2026-06-03 17:00:00.000000','command line','Sonoma Valley was added as an agency.','sonoma',NULL,NULL,'
agency:9
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(11,'agency.added','2026-06-03 17:00:00.000000','command line','Healdsburg was added as an agency.','sonoma',NULL,NULL,'
agency:10
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(12,'agency.added','2026-06-03 17:00:00.000000','command line','Sebastopol was added as an agency.','sonoma',NULL,NULL,'
agency:11
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(13,'agency.added','2026-06-03 17:00:00.000000','command line','Windsor was added as an agency.','sonoma',NULL,NULL,'
agency:12
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(14,'roster.changed','2026-06-03 17:00:00.000000','command line','Geyserville: added E6181, E6161, WT6191, STL61.','sonoma',NULL,NULL,'
agency:1
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(15,'roster.changed','2026-06-03 17:00:00.000000','command line','Graton: added E8161.','sonoma',NULL,NULL,'
agency:2
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(16,'roster.changed','2026-06-03 17:00:00.000000','command line','Kenwood: added E3181, E3161.','sonoma',NULL,NULL,'
agency:3
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(17,'roster.changed','2026-06-03 17:00:00.000000','command line','Monte Rio: added E5261.','sonoma',NULL,NULL,'
agency:4
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(18,'roster.changed','2026-06-03 17:00:00.000000','command line','Cotati: added E9181, E9161, STL91T.','sonoma',NULL,NULL,'
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(19,'roster.changed','2026-06-03 17:00:00.000000','command line','Cloverdale: added E6581, E6561.','sonoma',NULL,NULL,'
agency:6
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(20,'roster.changed','2026-06-03 17:00:00.000000','command line','Santa Rosa: added E7181, E7161, STL71, DIV71.','sonoma',NULL,NULL,'
agency:7
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(21,'roster.changed','2026-06-03 17:00:00.000000','command line','Petaluma: added E9381, E9361, STL93.','sonoma',NULL,NULL,'
agency:8
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(22,'roster.changed','2026-06-03 17:00:00.000000','command line','Sonoma Valley: added E3381, E3361, WT3391, SAF33.','sonoma',NULL,NULL,'
agency:9
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(23,'roster.changed','2026-06-03 17:00:00.000000','command line','Healdsburg: added E6381, E6361, STL63T.','sonoma',NULL,NULL,'
agency:10
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(24,'roster.changed','2026-06-03 17:00:00.000000','command line','Sebastopol: added E8381, E8361, STL83T.','sonoma',NULL,NULL,'
agency:11
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(25,'roster.changed','2026-06-03 17:00:00.000000','command line','Windsor: added E7381, E7361, WT7391, STL73.','sonoma',NULL,NULL,'
agency:12
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(26,'office.held','2026-06-03 17:00:00.000000','command line','Sample Duty Officer is the REDCOM Duty Officer.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(27,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Santa Rosa may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:7
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(28,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Petaluma may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:8
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(29,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Sonoma Valley may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:9
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(30,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Healdsburg may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:10
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(31,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Sebastopol may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:11
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(32,'agency.until_deployed','2026-06-03 17:00:00.000000','op_area_coordinator','Windsor may use Until Deployed: op_area_coordinator.','sonoma',NULL,NULL,'
agency:12
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(33,'availability.set','2026-06-03 17:00:00.000000','command line','E7181, E7161, STL71, DIV71 of Santa Rosa: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:7
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(34,'availability.set','2026-06-03 17:00:00.000000','command line','E9381, E9361, STL93 of Petaluma: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:8
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(35,'availability.set','2026-06-03 17:00:00.000000','command line','E3381, E3361, WT3391, SAF33 of Sonoma Valley: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:9
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(36,'availability.set','2026-06-03 17:00:00.000000','command line','E6381, E6361, STL63T of Healdsburg: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:10
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(37,'availability.set','2026-06-03 17:00:00.000000','command line','E8381, E8361, STL83T of Sebastopol: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:11
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(38,'availability.set','2026-06-03 17:00:00.000000','command line','E7381, E7361, WT7391, STL73 of Windsor: until deployed. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:12
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(39,'availability.set','2026-06-03 17:00:00.000000','command line','E6181, E6161, WT6191, STL61 of Geyserville: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:1
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(40,'availability.set','2026-06-03 17:00:00.000000','command line','E8161 of Graton: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:2
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(41,'availability.set','2026-06-03 17:00:00.000000','command line','E3181, E3161 of Kenwood: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:3
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(42,'availability.set','2026-06-03 17:00:00.000000','command line','E5261 of Monte Rio: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:4
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(43,'availability.set','2026-06-03 17:00:00.000000','command line','E9181, E9161, STL91T of Cotati: available until Mon 8 Jun 09:00 PDT. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(44,'availability.set','2026-06-03 17:00:00.000000','command line','E6561 of Cloverdale: out of service. Statused by command line.','sonoma',NULL,NULL,'
agencies:sonoma
agency:6
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(45,'week_list.redrawn','2026-06-03 17:00:00.000000','duty_officer','The week''s list is drawn again: duty_officer.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(46,'week_list.drawn','2026-06-03 17:00:00.000000','duty_officer','Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(47,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for Geyserville, Graton, Kenwood, Monte Rio, Cotati, Cloverdale, Santa Rosa, Petaluma, Sonoma Valley, Healdsburg, Sebastopol, Windsor. Pass the page on by radio or phone.','sonoma',NULL,NULL,'
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(48,'week_list.in_effect','2026-06-03 17:00:00.000000','Toneout','The week''s list is now in effect.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(49,'request.opened','2026-06-03 17:00:00.000000','command line','Requested: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Level: Planned Need.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(50,'assignment.paged','2026-06-03 17:00:00.000000','command line','E6161 (Geyserville): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(51,'assignment.paged','2026-06-03 17:00:00.000000','command line','E8161 (Graton): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(52,'assignment.paged','2026-06-03 17:00:00.000000','command line','E3161 (Kenwood): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(53,'assignment.paged','2026-06-03 17:00:00.000000','command line','STL61 (Geyserville): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(54,'assignment.paged','2026-06-03 17:00:00.000000','command line','E5261 (Monte Rio): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(55,'assignment.paged','2026-06-03 17:00:00.000000','command line','E9161 (Cotati): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(56,'assignment.paged','2026-06-03 17:00:00.000000','command line','STL91T (Cotati): paged.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(57,'request.filled','2026-06-03 17:00:00.000000','command line','XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire: filled.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(58,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for E6161 (Geyserville), E8161 (Graton), E3161 (Kenwood), STL61 (Geyserville), E5261 (Monte Rio), E9161 (Cotati), STL91T (Cotati). Pass the page on by radio or phone.','sonoma',1,1,'
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(59,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E6161 (Geyserville): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(60,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E8161 (Graton): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(61,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E3161 (Kenwood): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(62,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E5261 (Monte Rio): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(63,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','E9161 (Cotati): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(64,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','STL61 (Geyserville): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(65,'assignment.on_scene','2026-06-03 17:00:00.000000','command line','STL91T (Cotati): on scene.','sonoma',1,1,'
agency:1
agency:2
agency:3
agency:4
agency:5
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(66,'token.created','2026-06-03 17:00:00.000000','command line','A token was made for admin (token 1), with the role admin.',NULL,NULL,NULL,'
');
INSERT INTO "events" VALUES(67,'destination.added','2026-06-03 17:00:00.000000','command line','Pages to dispatcher now go to Webhook.','sonoma',NULL,NULL,'
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(68,'office.held','2026-06-03 17:00:00.000000','command line','Chief Example is the REDCOM Duty Officer.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(69,'week_list.redrawn','2026-06-03 17:00:00.000000','command line','The week''s list is drawn again: Chief Example, recorded by command line.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(70,'week_list.drawn','2026-06-03 17:00:00.000000','command line','Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(71,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for Geyserville, Graton, Kenwood, Monte Rio, Cotati, Cloverdale, Santa Rosa, Petaluma, Sonoma Valley, Healdsburg, Sebastopol, Windsor. Pass the page on by radio or phone.','sonoma',NULL,NULL,'
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(72,'week_list.in_effect','2026-06-03 17:00:00.000000','Toneout','The week''s list is now in effect.','sonoma',NULL,NULL,'
agencies:sonoma
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(73,'mode.set','2026-06-03 17:00:00.000000','command line','Red Flag Mode is on, approved by Chief Example, recorded by command line.','rogers',NULL,NULL,'
agencies:rogers
jurisdiction:rogers
');
INSERT INTO "events" VALUES(74,'agency.added','2026-06-03 17:00:00.000000','command line','Station 1 was added as an agency.','franklin',NULL,NULL,'
agency:13
jurisdiction:franklin
');
INSERT INTO "events" VALUES(75,'agency.added','2026-06-03 17:00:00.000000','command line','Station 2 was added as an agency.','franklin',NULL,NULL,'
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(76,'roster.changed','2026-06-03 17:00:00.000000','command line','Station 1: added E1, T1, B1.','franklin',NULL,NULL,'
agency:13
jurisdiction:franklin
');
INSERT INTO "events" VALUES(77,'roster.changed','2026-06-03 17:00:00.000000','command line','Station 2: added ET2, B2, T2.','franklin',NULL,NULL,'
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(78,'box_card.set','2026-06-03 17:00:00.000000','command line','Box 1: T2, T1.','franklin',NULL,NULL,'
jurisdiction:franklin
');
INSERT INTO "events" VALUES(79,'request.opened','2026-06-03 17:00:00.000000','command line','Requested: Brush Task Force 1.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(80,'incident.talk_group','2026-06-03 17:00:00.000000','command line','Brush Task Force is on Ops 5.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(81,'assignment.paged','2026-06-03 17:00:00.000000','command line','T2 (Station 2): paged.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(82,'assignment.paged','2026-06-03 17:00:00.000000','command line','B1 (Station 1): paged.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(83,'assignment.paged','2026-06-03 17:00:00.000000','command line','B2 (Station 2): paged.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(84,'assignment.paged','2026-06-03 17:00:00.000000','command line','E1 (Station 1): paged.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(85,'request.partly_filled','2026-06-03 17:00:00.000000','command line','Brush Task Force 1: partly filled.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(86,'request.short','2026-06-03 17:00:00.000000','command line','Brush Task Force 1 is short of 1 x Brush truck.','franklin',2,2,'
jurisdiction:franklin
');
INSERT INTO "events" VALUES(87,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for T2 (Station 2), B1 (Station 1), B2 (Station 2), E1 (Station 1). Pass the page on by radio or phone.','franklin',2,2,'
jurisdiction:franklin
');
INSERT INTO "events" VALUES(88,'agency.changed','2026-06-03 17:00:00.000000','command line','Station 2: position of station 1.','franklin',NULL,NULL,'
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(89,'par.called','2026-06-03 17:00:00.000000','command line','A PAR was called at Brush Task Force.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(90,'par.missing','2026-06-03 17:00:00.000000','command line','PAR: T2 cannot account for 1 unnamed. Incident: Brush Task Force.','franklin',2,2,'
agency:13
agency:14
jurisdiction:franklin
');
INSERT INTO "events" VALUES(91,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for T2 (Station 2). Pass the page on by radio or phone.','franklin',2,2,'
jurisdiction:franklin
');
INSERT INTO "events" VALUES(92,'incident.note','2026-06-03 17:00:00.000000','command line','Note: Wires down.','franklin',2,2,'
jurisdiction:franklin
');
INSERT INTO "events" VALUES(93,'aid.asked','2026-06-03 17:00:00.000000','command line','Brush Task Force 1: Sonoma County, California is asked for aid.','franklin',2,2,'
jurisdiction:franklin
');
INSERT INTO "events" VALUES(94,'request.opened','2026-06-03 17:00:00.000000','command line','Requested: Brush Task Force 1. Level: Planned Need.','sonoma',2,3,'
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(95,'approval.asked','2026-06-03 17:00:00.000000','command line','Brush Task Force 1 waits for the Dispatcher. Franklin County, Pennsylvania asks for aid. Level: Planned Need. Out of county. As things stand it would take: nobody.','sonoma',2,3,'
jurisdiction:sonoma
office:sonoma:dispatcher
');
INSERT INTO "events" VALUES(96,'request.awaiting_approval','2026-06-03 17:00:00.000000','command line','Brush Task Force 1: awaiting approval.','sonoma',2,3,'
jurisdiction:franklin
jurisdiction:sonoma
office:sonoma:dispatcher
');
INSERT INTO "events" VALUES(97,'request.opened','2026-06-03 17:00:00.000000','command line','Requested: Single Resource. Level: Planned Need.','sonoma',3,4,'
agency:7
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(98,'assignment.paged','2026-06-03 17:00:00.000000','command line','E7161 (Santa Rosa): paged.','sonoma',3,4,'
agency:7
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(99,'office.notified','2026-06-03 17:00:00.000000','command line','To duty_officer: Single Resource. This is an additional request this week.','sonoma',3,4,'
jurisdiction:sonoma
office:sonoma:duty_officer
');
INSERT INTO "events" VALUES(100,'request.filled','2026-06-03 17:00:00.000000','command line','Single Resource: filled.','sonoma',3,4,'
agency:7
jurisdiction:sonoma
');
INSERT INTO "events" VALUES(101,'page.no_destination','2026-06-03 17:00:00.000000','Toneout','No destination is set for E7161 (Santa Rosa), the REDCOM Duty Officer. Pass the page on by radio or phone.','sonoma',3,4,'
jurisdiction:sonoma
');
CREATE TABLE idempotency_keys (
	party VARCHAR NOT NULL, 
	series VARCHAR NOT NULL, 
	"key" VARCHAR NOT NULL, 
	digest VARCHAR NOT NULL, 
	result JSON NOT NULL, 
	used_at DATETIME NOT NULL, 
	PRIMARY KEY (party, series, "key")
);
INSERT INTO "idempotency_keys" VALUES('jurisdictions:sonoma','','unanswered','7cfeba94eff5daea7224a34fb222ce642c9e72e595c27a9b577ebdf8b4af02df','{"value":4,"notes":[]}','2026-06-03 17:00:00.000000');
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
INSERT INTO "incident_notes" VALUES(1,2,'Wires down.','wires down.',0,'
jurisdiction:franklin
','command line','2026-06-03 17:00:00.000000');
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
	closed_at DATETIME, cad_number VARCHAR, cad_key VARCHAR, search_text VARCHAR DEFAULT '' NOT NULL, merged_into_id INTEGER REFERENCES incidents (id), 
	PRIMARY KEY (id)
);
INSERT INTO "incidents" VALUES(1,'sonoma','Sample Ridge Fire',NULL,39.05,-122.83,NULL,NULL,0,'2026-06-03 17:00:00.000000',NULL,NULL,NULL,'sample ridge fire
',NULL);
INSERT INTO "incidents" VALUES(2,'franklin','Brush Task Force',NULL,NULL,NULL,'1','Ops 5',0,'2026-06-03 17:00:00.000000',NULL,NULL,NULL,'brush task force
',NULL);
INSERT INTO "incidents" VALUES(3,'sonoma','Single Resource',NULL,NULL,NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000',NULL,NULL,NULL,'single resource
',NULL);
CREATE TABLE ledger (
	id INTEGER NOT NULL, 
	position BIGINT NOT NULL, 
	version BIGINT NOT NULL, 
	exercise BOOLEAN NOT NULL, 
	clock_offset_microseconds BIGINT NOT NULL, 
	link_secret VARCHAR NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "ledger" VALUES(1,101,38,1,0,'made up');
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
INSERT INTO "missing_reports" VALUES(1,8,NULL,1,'[1]','2026-06-03 17:00:00.000000',NULL);
CREATE TABLE office_holders (
	jurisdiction VARCHAR NOT NULL, 
	office VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	PRIMARY KEY (jurisdiction, office)
);
INSERT INTO "office_holders" VALUES('sonoma','duty_officer','Chief Example');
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
	handled_at DATETIME, withdrawn_at DATETIME, subject VARCHAR, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id), 
	FOREIGN KEY(request_id) REFERENCES requests (id)
);
INSERT INTO "pages" VALUES(1,'sonoma',NULL,NULL,1,NULL,'ANNOUNCEMENT','Geyserville','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(2,'sonoma',NULL,NULL,2,NULL,'ANNOUNCEMENT','Graton','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(3,'sonoma',NULL,NULL,3,NULL,'ANNOUNCEMENT','Kenwood','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(4,'sonoma',NULL,NULL,4,NULL,'ANNOUNCEMENT','Monte Rio','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(5,'sonoma',NULL,NULL,5,NULL,'ANNOUNCEMENT','Cotati','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(6,'sonoma',NULL,NULL,6,NULL,'ANNOUNCEMENT','Cloverdale','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(7,'sonoma',NULL,NULL,7,NULL,'ANNOUNCEMENT','Santa Rosa','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(8,'sonoma',NULL,NULL,8,NULL,'ANNOUNCEMENT','Petaluma','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(9,'sonoma',NULL,NULL,9,NULL,'ANNOUNCEMENT','Sonoma Valley','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(10,'sonoma',NULL,NULL,10,NULL,'ANNOUNCEMENT','Healdsburg','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(11,'sonoma',NULL,NULL,11,NULL,'ANNOUNCEMENT','Sebastopol','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(12,'sonoma',NULL,NULL,12,NULL,'ANNOUNCEMENT','Windsor','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Geyserville (E6181), Kenwood (E3181), Cotati (E9181), Santa Rosa (E7181), Petaluma (E9381). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T). Type 3 Engine Strike Team. Type 3 engine: Geyserville (E6161), Graton (E8161), Kenwood (E3161), Monte Rio (E5261), Cotati (E9161). Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(13,'sonoma',1,1,1,NULL,'CALL_OUT','E6161 (Geyserville)','EXERCISE: E6161, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL);
INSERT INTO "pages" VALUES(14,'sonoma',1,2,2,NULL,'CALL_OUT','E8161 (Graton)','EXERCISE: E8161, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL);
INSERT INTO "pages" VALUES(15,'sonoma',1,3,3,NULL,'CALL_OUT','E3161 (Kenwood)','EXERCISE: E3161, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL);
INSERT INTO "pages" VALUES(16,'sonoma',1,4,1,NULL,'CALL_OUT','STL61 (Geyserville)','EXERCISE: STL61, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Wed 17 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL);
INSERT INTO "pages" VALUES(17,'sonoma',1,5,4,NULL,'CALL_OUT','E5261 (Monte Rio)','EXERCISE: E5261, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL);
INSERT INTO "pages" VALUES(18,'sonoma',1,6,5,NULL,'CALL_OUT','E9161 (Cotati)','EXERCISE: E9161, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL);
INSERT INTO "pages" VALUES(19,'sonoma',1,7,5,NULL,'CALL_OUT','STL91T (Cotati)','EXERCISE: STL91T, respond: XSN-0001C (Type 3 Engine Strike Team) for Sample Ridge Fire. Position 39.05000, -122.83000. Level: Planned Need. Rendezvous at Sonoma County Fairgrounds by Wed 3 Jun 12:00 PDT. Committed until Wed 17 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Agencies: Geyserville, Graton, Kenwood, Monte Rio, Cotati. Strike team leader: Sample Chief 70 (STL61). Leader trainee: Sample Trainee 71 (STL91T).','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL);
INSERT INTO "pages" VALUES(20,'sonoma',NULL,NULL,1,NULL,'ANNOUNCEMENT','Geyserville','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(21,'sonoma',NULL,NULL,2,NULL,'ANNOUNCEMENT','Graton','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(22,'sonoma',NULL,NULL,3,NULL,'ANNOUNCEMENT','Kenwood','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(23,'sonoma',NULL,NULL,4,NULL,'ANNOUNCEMENT','Monte Rio','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(24,'sonoma',NULL,NULL,5,NULL,'ANNOUNCEMENT','Cotati','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(25,'sonoma',NULL,NULL,6,NULL,'ANNOUNCEMENT','Cloverdale','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(26,'sonoma',NULL,NULL,7,NULL,'ANNOUNCEMENT','Santa Rosa','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(27,'sonoma',NULL,NULL,8,NULL,'ANNOUNCEMENT','Petaluma','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(28,'sonoma',NULL,NULL,9,NULL,'ANNOUNCEMENT','Sonoma Valley','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(29,'sonoma',NULL,NULL,10,NULL,'ANNOUNCEMENT','Healdsburg','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(30,'sonoma',NULL,NULL,11,NULL,'ANNOUNCEMENT','Sebastopol','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(31,'sonoma',NULL,NULL,12,NULL,'ANNOUNCEMENT','Windsor','EXERCISE: Up for the week from Wed 3 Jun 10:00 PDT. Type 1 Engine Strike Team. Type 1 engine: Santa Rosa (E7181), Petaluma (E9381), Sonoma Valley (E3381), Healdsburg (E6381), Sebastopol (E8381). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T). Type 3 Engine Strike Team. Type 3 engine: Santa Rosa (E7161), Petaluma (E9361), Sonoma Valley (E3361), Healdsburg (E6361), Sebastopol (E8361). Strike team leader: Sample Chief 72 (STL71). Leader trainee: Sample Trainee 75 (STL63T).','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(32,'sonoma',NULL,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: No destination is set for Geyserville, Graton, Kenwood, Monte Rio, Cotati, Cloverdale, Santa Rosa, Petaluma, Sonoma Valley, Healdsburg, Sebastopol, Windsor. Pass the page on by radio or phone.','PENDING','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(33,'franklin',2,8,14,NULL,'CALL_OUT','T2 (Station 2)','EXERCISE: T2, respond: Brush Task Force 1. Box 1. Talk group Ops 5.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(34,'franklin',2,9,13,NULL,'CALL_OUT','B1 (Station 1)','EXERCISE: B1, respond: Brush Task Force 1. Box 1. Talk group Ops 5.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(35,'franklin',2,10,14,NULL,'CALL_OUT','B2 (Station 2)','EXERCISE: B2, respond: Brush Task Force 1. Box 1. Talk group Ops 5.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(36,'franklin',2,11,13,NULL,'CALL_OUT','E1 (Station 1)','EXERCISE: E1, respond: Brush Task Force 1. Box 1. Talk group Ops 5.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(37,'franklin',2,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: Brush Task Force 1 is short of 1 x Brush truck.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,'shortfall');
INSERT INTO "pages" VALUES(38,'franklin',2,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: PAR: T2 cannot account for 1 unnamed. Incident: Brush Task Force.','NO_DESTINATION','2026-06-03 17:00:00.000000','2026-06-03 17:00:00.000000',NULL,NULL);
INSERT INTO "pages" VALUES(39,'franklin',2,8,14,NULL,'NOTICE','T2 (Station 2)','EXERCISE: PAR: T2 cannot account for 1 unnamed. Incident: Brush Task Force.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(40,'sonoma',3,NULL,NULL,'dispatcher','APPROVAL','dispatcher','EXERCISE: Brush Task Force 1 waits for the Dispatcher. Franklin County, Pennsylvania asks for aid. Level: Planned Need. Out of county. As things stand it would take: nobody.','PENDING','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(41,'sonoma',4,12,7,NULL,'CALL_OUT','E7161 (Santa Rosa)','EXERCISE: E7161, respond: Single Resource. No location given: ask dispatch. Level: Planned Need. Rendezvous by Wed 3 Jun 12:00 PDT. Committed until Fri 12 Jun 10:00 PDT. Acknowledge by Wed 3 Jun 10:05 PDT. Type: Engine. Order number: XSN-0002. Agencies: Santa Rosa.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(42,'sonoma',4,NULL,NULL,'duty_officer','NOTICE','duty_officer','EXERCISE: Single Resource. This is an additional request this week.','NO_DESTINATION','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
INSERT INTO "pages" VALUES(43,'sonoma',4,NULL,NULL,'dispatcher','NOTICE','dispatcher','EXERCISE: No destination is set for E7161 (Santa Rosa), the REDCOM Duty Officer. Pass the page on by radio or phone.','PENDING','2026-06-03 17:00:00.000000',NULL,NULL,NULL);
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
INSERT INTO "par_entries" VALUES(1,1,8,NULL,1,'2026-06-03 17:00:00.000000');
INSERT INTO "par_entries" VALUES(2,1,9,NULL,0,NULL);
INSERT INTO "par_entries" VALUES(3,1,9,79,0,NULL);
INSERT INTO "par_entries" VALUES(4,1,9,80,0,NULL);
INSERT INTO "par_entries" VALUES(5,1,10,NULL,4,NULL);
INSERT INTO "par_entries" VALUES(6,1,11,NULL,0,NULL);
INSERT INTO "par_entries" VALUES(7,1,11,81,0,NULL);
CREATE TABLE pars (
	id INTEGER NOT NULL, 
	incident_id INTEGER NOT NULL, 
	called_at DATETIME NOT NULL, 
	called_by VARCHAR NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(incident_id) REFERENCES incidents (id)
);
INSERT INTO "pars" VALUES(1,2,'2026-06-03 17:00:00.000000','command line');
CREATE TABLE people (
	id INTEGER NOT NULL, 
	agency_id INTEGER NOT NULL, 
	"key" VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	qualifications TEXT NOT NULL, 
	tags TEXT NOT NULL, 
	phone VARCHAR, 
	retired BOOLEAN NOT NULL, former_keys TEXT, badge VARCHAR, link_id INTEGER, off_duty_since DATETIME, off_duty_until DATETIME, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	CONSTRAINT one_person_a_name UNIQUE (agency_id, "key")
);
INSERT INTO "people" VALUES(1,1,'sample captain 1','Sample Captain 1','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(2,1,'sample engineer 2','Sample Engineer 2','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(3,1,'sample firefighter 3','Sample Firefighter 3','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(4,1,'sample captain 4','Sample Captain 4','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(5,1,'sample engineer 5','Sample Engineer 5','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(6,1,'sample firefighter 6','Sample Firefighter 6','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(7,1,'sample engineer 7','Sample Engineer 7','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(8,1,'sample chief 70','Sample Chief 70','
STEN
TFLD
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(9,2,'sample captain 8','Sample Captain 8','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(10,2,'sample engineer 9','Sample Engineer 9','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(11,2,'sample firefighter 10','Sample Firefighter 10','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(12,3,'sample captain 11','Sample Captain 11','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(13,3,'sample engineer 12','Sample Engineer 12','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(14,3,'sample firefighter 13','Sample Firefighter 13','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(15,3,'sample captain 14','Sample Captain 14','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(16,3,'sample engineer 15','Sample Engineer 15','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(17,3,'sample firefighter 16','Sample Firefighter 16','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(18,4,'sample captain 17','Sample Captain 17','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(19,4,'sample engineer 18','Sample Engineer 18','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(20,4,'sample firefighter 19','Sample Firefighter 19','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(21,5,'sample captain 20','Sample Captain 20','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(22,5,'sample engineer 21','Sample Engineer 21','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(23,5,'sample firefighter 22','Sample Firefighter 22','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(24,5,'sample captain 23','Sample Captain 23','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(25,5,'sample engineer 24','Sample Engineer 24','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(26,5,'sample firefighter 25','Sample Firefighter 25','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(27,5,'sample trainee 71','Sample Trainee 71','
STEN-T
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(28,6,'sample captain 26','Sample Captain 26','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(29,6,'sample engineer 27','Sample Engineer 27','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(30,6,'sample firefighter 28','Sample Firefighter 28','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(31,6,'sample captain 29','Sample Captain 29','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(32,6,'sample engineer 30','Sample Engineer 30','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(33,6,'sample firefighter 31','Sample Firefighter 31','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(34,7,'sample captain 32','Sample Captain 32','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(35,7,'sample engineer 33','Sample Engineer 33','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(36,7,'sample firefighter 34','Sample Firefighter 34','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(37,7,'sample captain 35','Sample Captain 35','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(38,7,'sample engineer 36','Sample Engineer 36','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(39,7,'sample firefighter 37','Sample Firefighter 37','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(40,7,'sample chief 72','Sample Chief 72','
STEN
TFLD
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(41,7,'sample supervisor 77','Sample Supervisor 77','
DIVS
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(42,8,'sample captain 38','Sample Captain 38','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(43,8,'sample engineer 39','Sample Engineer 39','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(44,8,'sample firefighter 40','Sample Firefighter 40','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(45,8,'sample captain 41','Sample Captain 41','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(46,8,'sample engineer 42','Sample Engineer 42','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(47,8,'sample firefighter 43','Sample Firefighter 43','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(48,8,'sample chief 73','Sample Chief 73','
STEN
TFLD
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(49,9,'sample captain 44','Sample Captain 44','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(50,9,'sample engineer 45','Sample Engineer 45','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(51,9,'sample firefighter 46','Sample Firefighter 46','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(52,9,'sample captain 47','Sample Captain 47','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(53,9,'sample engineer 48','Sample Engineer 48','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(54,9,'sample firefighter 49','Sample Firefighter 49','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(55,9,'sample engineer 50','Sample Engineer 50','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(56,9,'sample safety officer 78','Sample Safety Officer 78','
SOFR
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(57,10,'sample captain 51','Sample Captain 51','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(58,10,'sample engineer 52','Sample Engineer 52','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(59,10,'sample firefighter 53','Sample Firefighter 53','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(60,10,'sample captain 54','Sample Captain 54','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(61,10,'sample engineer 55','Sample Engineer 55','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(62,10,'sample firefighter 56','Sample Firefighter 56','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(63,10,'sample trainee 75','Sample Trainee 75','
STEN-T
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(64,11,'sample captain 57','Sample Captain 57','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(65,11,'sample engineer 58','Sample Engineer 58','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(66,11,'sample firefighter 59','Sample Firefighter 59','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(67,11,'sample captain 60','Sample Captain 60','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(68,11,'sample engineer 61','Sample Engineer 61','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(69,11,'sample firefighter 62','Sample Firefighter 62','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(70,11,'sample trainee 76','Sample Trainee 76','
STEN-T
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(71,12,'sample captain 63','Sample Captain 63','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(72,12,'sample engineer 64','Sample Engineer 64','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(73,12,'sample firefighter 65','Sample Firefighter 65','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(74,12,'sample captain 66','Sample Captain 66','
ENGB
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(75,12,'sample engineer 67','Sample Engineer 67','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(76,12,'sample firefighter 68','Sample Firefighter 68','
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(77,12,'sample engineer 69','Sample Engineer 69','
ENOP
FF1
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(78,12,'sample chief 74','Sample Chief 74','
STEN
TFLD
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(79,13,'volunteer 1','Volunteer 1','
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(80,13,'volunteer 2','Volunteer 2','
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(81,13,'volunteer 3','Volunteer 3','
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
INSERT INTO "people" VALUES(82,13,'volunteer 4','Volunteer 4','
','
',NULL,0,'
',NULL,NULL,NULL,NULL);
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
INSERT INTO "requests" VALUES(1,'sonoma',1,NULL,'FILLED','{"name":"Type 3 Engine Strike Team","reach":"OUT_OF_COUNTY","template":"strike_team_type_3","latitude":39.05,"longitude":-122.83,"rendezvous":"Sonoma County Fairgrounds"}','[{"label":"Type 3 engine","kinds":["engine"],"count":5,"nims_types":[3]},{"label":"Strike team leader","kinds":["overhead"],"qualifications":["STEN"],"leader":true},{"label":"Leader trainee","kinds":["overhead"],"qualifications":["STEN-T"],"optional":true}]','{"document":"Sonoma County Active Status SOG","section":"Procedures, the dispatch","reading":true}','planned_need','send',NULL,NULL,NULL,NULL,NULL,NULL,1,'2026-06-03 17:00:00.000000','[]','[]','[{"resource_id":15,"reason":"was not needed; ranked 8 of 18: by the rotation, Santa Rosa has not deployed yet; 42.6 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":19,"reason":"was not needed; ranked 9 of 18: by the rotation, Petaluma has not deployed yet; 57.5 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":22,"reason":"was not needed; ranked 10 of 18: by the rotation, Sonoma Valley has not deployed yet; 56.1 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":26,"reason":"was not needed; ranked 11 of 18: by the rotation, Healdsburg has not deployed yet; 30.5 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":29,"reason":"was not needed; ranked 12 of 18: by the rotation, Sebastopol has not deployed yet; 44.8 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":32,"reason":"was not needed; ranked 13 of 18: by the rotation, Windsor has not deployed yet; 34.8 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":16,"reason":"was not needed; ranked 14 of 18: by the rotation, Sample Chief 72 has not deployed yet; 42.6 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":20,"reason":"was not needed; ranked 15 of 18: by the rotation, Sample Chief 73 has not deployed yet; 57.5 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":27,"reason":"was not needed; ranked 16 of 18: by the rotation, Sample Trainee 75 has not deployed yet; 30.5 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":30,"reason":"was not needed; ranked 17 of 18: by the rotation, Sample Trainee 76 has not deployed yet; 44.8 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":34,"reason":"was not needed; ranked 18 of 18: by the rotation, Sample Chief 74 has not deployed yet; 34.8 miles away","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":1,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":6,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":9,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":12,"reason":"is unavailable","source":{}},{"resource_id":13,"reason":"is out of service","source":{}},{"resource_id":14,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":17,"reason":"has nobody named who holds STEN","source":{}},{"resource_id":18,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":21,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":24,"reason":"has nobody named who holds STEN","source":{}},{"resource_id":25,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":28,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}},{"resource_id":31,"reason":"is Type 1; Type 3 engine needs Type 3","source":{}}]',NULL,NULL,'command line','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "requests" VALUES(2,'franklin',2,NULL,'PARTLY_FILLED','{"name":"Brush Task Force","reach":"IN_COUNTY","template":"brush_task_force","box":"1"}','[{"label":"Brush truck","kinds":["brush"],"count":3},{"label":"Engine","kinds":["engine"]},{"label":"Tanker","kinds":["tender"]}]','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"I.B"}',NULL,'send',NULL,NULL,NULL,NULL,NULL,NULL,1,'2026-06-03 17:00:00.000000','[{"code":"OFF_BOX_CARD","message":"Not on the card for box 1: B1, B2, E1.","source":{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.A","reading":true}},{"code":"COMMANDER_NAMES_LEADER","message":"The incident commander names the leader.","source":{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"IV.C"}},{"code":"CREW_UNVERIFIED","message":"Crew unverified on T2, B2: not everyone aboard is named.","source":{}},{"code":"TALK_GROUP","message":"The incident is on Ops 5.","source":{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"III.B"}}]','[{"index":0,"missing":1,"reason":"The roster has no other such unit."}]','[{"resource_id":38,"reason":"is without its crew","source":{}}]',NULL,NULL,'command line','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "requests" VALUES(3,'sonoma',2,2,'AWAITING_APPROVAL','{"name":"Brush Task Force","reach":"OUT_OF_COUNTY","borrower":"franklin"}','[{"label":"Brush truck","kinds":["brush"]},{"label":"Engine","kinds":["engine"],"count":0},{"label":"Tanker","kinds":["tender"],"count":0}]','{"document":"Franklin County SOG Op-5 TFST (2023-09-26)","section":"I.B"}','planned_need','send',NULL,NULL,NULL,NULL,NULL,NULL,1,NULL,'[{"code":"APPROVAL_NEEDED","message":"Brush Task Force 1 waits for the Dispatcher. Franklin County, Pennsylvania asks for aid.","source":{}}]','[]','[]',NULL,NULL,'command line','2026-06-03 17:00:00.000000',NULL,NULL,NULL,NULL);
INSERT INTO "requests" VALUES(4,'sonoma',3,NULL,'FILLED','{"name":"Single Resource","reach":"IN_COUNTY","template":"single_resource"}','[{"label":"Engine","kinds":["engine"]}]','{"document":"Sonoma County Active Status SOG","section":"Description"}','planned_need','send',NULL,NULL,NULL,NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','[{"code":"NO_PLACE","message":"This call has no place, so its pages cannot say where to go. Give an address, a position or a box.","source":{}},{"code":"NO_RENDEZVOUS","message":"No rendezvous was given, and the page needs one.","source":{"document":"Sonoma County Active Status SOG","section":"Procedures, the dispatch"}},{"code":"NOTIFIED","message":"Notified duty_officer: This is an additional request this week.","source":{"document":"Sonoma County Active Status SOG","section":"Procedures, the dispatch"}}]','[]','[{"resource_id":14,"reason":"is held back: one unit goes from Santa Rosa; ranked 2 of 15: by the rotation, Santa Rosa has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Procedures, the dispatch","reading":true}},{"resource_id":19,"reason":"was not needed; ranked 3 of 15: by the rotation, Petaluma has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":18,"reason":"was not needed; ranked 4 of 15: by the rotation, Petaluma has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":22,"reason":"was not needed; ranked 5 of 15: by the rotation, Sonoma Valley has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":21,"reason":"was not needed; ranked 6 of 15: by the rotation, Sonoma Valley has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":26,"reason":"was not needed; ranked 7 of 15: by the rotation, Healdsburg has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":25,"reason":"was not needed; ranked 8 of 15: by the rotation, Healdsburg has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":29,"reason":"was not needed; ranked 9 of 15: by the rotation, Sebastopol has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":28,"reason":"was not needed; ranked 10 of 15: by the rotation, Sebastopol has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":32,"reason":"was not needed; ranked 11 of 15: by the rotation, Windsor has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":31,"reason":"was not needed; ranked 12 of 15: by the rotation, Windsor has not deployed yet; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":1,"reason":"was not needed; ranked 13 of 15: by the rotation, Geyserville last deployed on 2026-06-03; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":6,"reason":"was not needed; ranked 14 of 15: by the rotation, Kenwood last deployed on 2026-06-03; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":9,"reason":"was not needed; ranked 15 of 15: by the rotation, Cotati last deployed on 2026-06-03; distance unknown","source":{"document":"Sonoma County Active Status SOG","section":"Guidelines 5 and 7","reading":true}},{"resource_id":2,"reason":"is committed","source":{}},{"resource_id":5,"reason":"is committed","source":{}},{"resource_id":7,"reason":"is committed","source":{}},{"resource_id":8,"reason":"is committed","source":{}},{"resource_id":10,"reason":"is committed","source":{}},{"resource_id":12,"reason":"is unavailable","source":{}},{"resource_id":13,"reason":"is out of service","source":{}}]',NULL,NULL,'command line','2026-06-03 17:00:00.000000',NULL,NULL,'XSN-0002',NULL);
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
	retired BOOLEAN NOT NULL, statused_at DATETIME, former_keys TEXT, 
	PRIMARY KEY (id), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id), 
	FOREIGN KEY(companion_id) REFERENCES resources (id), 
	CONSTRAINT one_resource_a_call_sign UNIQUE (agency_id, "key")
);
INSERT INTO "resources" VALUES(1,'sonoma',1,'e6181','E6181','
engine
',1,500,'
',NULL,NULL,0,'Station 61','6',38.708,-122.903,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(2,'sonoma',1,'e6161','E6161','
engine
',3,500,'
',NULL,NULL,0,'Station 61','6',38.708,-122.903,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(3,'sonoma',1,'wt6191','WT6191','
tender
',NULL,2000,'
',NULL,NULL,0,'Station 61','6',38.708,-122.903,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(4,'sonoma',1,'stl61','STL61','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.708,-122.903,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(5,'sonoma',2,'e8161','E8161','
engine
',3,500,'
',NULL,NULL,0,'Station 81','8',38.436,-122.87,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(6,'sonoma',3,'e3181','E3181','
engine
',1,500,'
',NULL,NULL,0,'Station 31','3',38.414,-122.546,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(7,'sonoma',3,'e3161','E3161','
engine
',3,500,'
',NULL,NULL,0,'Station 31','3',38.414,-122.546,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(8,'sonoma',4,'e5261','E5261','
engine
',3,500,'
',NULL,NULL,0,'Station 52','5',38.466,-123.009,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(9,'sonoma',5,'e9181','E9181','
engine
',1,500,'
',NULL,NULL,0,'Station 91','9',38.327,-122.707,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(10,'sonoma',5,'e9161','E9161','
engine
',3,500,'
',NULL,NULL,0,'Station 91','9',38.327,-122.707,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(11,'sonoma',5,'stl91t','STL91T','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.327,-122.707,'AVAILABLE','2026-06-08 16:00:00.000000',NULL,'2026-06-03 17:00:00.000000',0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(12,'sonoma',6,'e6581','E6581','
engine
',1,500,'
',NULL,NULL,0,'Station 65','6',38.805,-123.017,'UNAVAILABLE',NULL,NULL,NULL,0,NULL,'
');
INSERT INTO "resources" VALUES(13,'sonoma',6,'e6561','E6561','
engine
',3,500,'
',NULL,NULL,0,'Station 65','6',38.805,-123.017,'OUT_OF_SERVICE',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(14,'sonoma',7,'e7181','E7181','
engine
',1,500,'
',NULL,NULL,0,'Station 71','7',38.44,-122.714,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(15,'sonoma',7,'e7161','E7161','
engine
',3,500,'
',NULL,NULL,0,'Station 71','7',38.44,-122.714,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(16,'sonoma',7,'stl71','STL71','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.44,-122.714,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(17,'sonoma',7,'div71','DIV71','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.44,-122.714,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(18,'sonoma',8,'e9381','E9381','
engine
',1,500,'
',NULL,NULL,0,'Station 93','9',38.232,-122.637,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(19,'sonoma',8,'e9361','E9361','
engine
',3,500,'
',NULL,NULL,0,'Station 93','9',38.232,-122.637,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(20,'sonoma',8,'stl93','STL93','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.232,-122.637,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(21,'sonoma',9,'e3381','E3381','
engine
',1,500,'
',NULL,NULL,0,'Station 33','3',38.292,-122.458,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(22,'sonoma',9,'e3361','E3361','
engine
',3,500,'
',NULL,NULL,0,'Station 33','3',38.292,-122.458,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(23,'sonoma',9,'wt3391','WT3391','
tender
',NULL,2000,'
',NULL,NULL,0,'Station 33','3',38.292,-122.458,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(24,'sonoma',9,'saf33','SAF33','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.292,-122.458,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(25,'sonoma',10,'e6381','E6381','
engine
',1,500,'
',NULL,NULL,0,'Station 63','6',38.61,-122.869,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(26,'sonoma',10,'e6361','E6361','
engine
',3,500,'
',NULL,NULL,0,'Station 63','6',38.61,-122.869,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(27,'sonoma',10,'stl63t','STL63T','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.61,-122.869,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(28,'sonoma',11,'e8381','E8381','
engine
',1,500,'
',NULL,NULL,0,'Station 83','8',38.402,-122.824,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(29,'sonoma',11,'e8361','E8361','
engine
',3,500,'
',NULL,NULL,0,'Station 83','8',38.402,-122.824,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(30,'sonoma',11,'stl83t','STL83T','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.402,-122.824,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(31,'sonoma',12,'e7381','E7381','
engine
',1,500,'
',NULL,NULL,0,'Station 73','7',38.547,-122.816,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(32,'sonoma',12,'e7361','E7361','
engine
',3,500,'
',NULL,NULL,0,'Station 73','7',38.547,-122.816,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(33,'sonoma',12,'wt7391','WT7391','
tender
',NULL,2000,'
',NULL,NULL,0,'Station 73','7',38.547,-122.816,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(34,'sonoma',12,'stl73','STL73','
overhead
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,38.547,-122.816,'UNTIL_DEPLOYED',NULL,NULL,NULL,0,'2026-06-03 17:00:00.000000','
');
INSERT INTO "resources" VALUES(35,'franklin',13,'e1','E1','
engine
',1,NULL,'
',NULL,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
');
INSERT INTO "resources" VALUES(36,'franklin',13,'t1','T1','
tender
',NULL,3000,'
',NULL,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
');
INSERT INTO "resources" VALUES(37,'franklin',13,'b1','B1','
brush
',NULL,NULL,'
',NULL,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
');
INSERT INTO "resources" VALUES(38,'franklin',14,'et2','ET2','
engine
tender
',3,2000,'
',4,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
');
INSERT INTO "resources" VALUES(39,'franklin',14,'b2','B2','
brush
',NULL,NULL,'
',4,38,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
');
INSERT INTO "resources" VALUES(40,'franklin',14,'t2','T2','
tender
',NULL,NULL,'
',4,NULL,0,NULL,NULL,NULL,NULL,'AVAILABLE',NULL,NULL,NULL,0,NULL,'
');
CREATE TABLE "riders" (
	id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	boarded_at DATETIME NOT NULL, 
	left_at DATETIME, 
	relieved BOOLEAN NOT NULL, 
	name VARCHAR NOT NULL, 
	identity_id INTEGER NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(person_id) REFERENCES people (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id)
);
INSERT INTO "riders" VALUES(1,1,4,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 4',4);
INSERT INTO "riders" VALUES(2,1,5,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 5',5);
INSERT INTO "riders" VALUES(3,1,6,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 6',6);
INSERT INTO "riders" VALUES(4,2,9,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 8',9);
INSERT INTO "riders" VALUES(5,2,10,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 9',10);
INSERT INTO "riders" VALUES(6,2,11,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 10',11);
INSERT INTO "riders" VALUES(7,3,15,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 14',15);
INSERT INTO "riders" VALUES(8,3,16,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 15',16);
INSERT INTO "riders" VALUES(9,3,17,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 16',17);
INSERT INTO "riders" VALUES(10,4,8,'2026-06-03 17:00:00.000000',NULL,0,'Sample Chief 70',8);
INSERT INTO "riders" VALUES(11,5,18,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 17',18);
INSERT INTO "riders" VALUES(12,5,19,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 18',19);
INSERT INTO "riders" VALUES(13,5,20,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 19',20);
INSERT INTO "riders" VALUES(14,6,24,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 23',24);
INSERT INTO "riders" VALUES(15,6,25,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 24',25);
INSERT INTO "riders" VALUES(16,6,26,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 25',26);
INSERT INTO "riders" VALUES(17,7,27,'2026-06-03 17:00:00.000000',NULL,0,'Sample Trainee 71',27);
INSERT INTO "riders" VALUES(18,9,79,'2026-06-03 17:00:00.000000',NULL,0,'Volunteer 1',79);
INSERT INTO "riders" VALUES(19,9,80,'2026-06-03 17:00:00.000000',NULL,0,'Volunteer 2',80);
INSERT INTO "riders" VALUES(20,11,81,'2026-06-03 17:00:00.000000',NULL,0,'Volunteer 3',81);
INSERT INTO "riders" VALUES(21,12,37,'2026-06-03 17:00:00.000000',NULL,0,'Sample Captain 35',37);
INSERT INTO "riders" VALUES(22,12,38,'2026-06-03 17:00:00.000000',NULL,0,'Sample Engineer 36',38);
INSERT INTO "riders" VALUES(23,12,39,'2026-06-03 17:00:00.000000',NULL,0,'Sample Firefighter 37',39);
CREATE TABLE seats (
	resource_id INTEGER NOT NULL, 
	person_id INTEGER NOT NULL, 
	place INTEGER NOT NULL, 
	PRIMARY KEY (resource_id, person_id), 
	FOREIGN KEY(person_id) REFERENCES people (id), 
	FOREIGN KEY(resource_id) REFERENCES resources (id)
);
INSERT INTO "seats" VALUES(1,1,0);
INSERT INTO "seats" VALUES(1,2,1);
INSERT INTO "seats" VALUES(1,3,2);
INSERT INTO "seats" VALUES(2,4,0);
INSERT INTO "seats" VALUES(2,5,1);
INSERT INTO "seats" VALUES(2,6,2);
INSERT INTO "seats" VALUES(3,7,0);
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
INSERT INTO "seats" VALUES(18,42,0);
INSERT INTO "seats" VALUES(18,43,1);
INSERT INTO "seats" VALUES(18,44,2);
INSERT INTO "seats" VALUES(19,45,0);
INSERT INTO "seats" VALUES(19,46,1);
INSERT INTO "seats" VALUES(19,47,2);
INSERT INTO "seats" VALUES(21,49,0);
INSERT INTO "seats" VALUES(21,50,1);
INSERT INTO "seats" VALUES(21,51,2);
INSERT INTO "seats" VALUES(22,52,0);
INSERT INTO "seats" VALUES(22,53,1);
INSERT INTO "seats" VALUES(22,54,2);
INSERT INTO "seats" VALUES(23,55,0);
INSERT INTO "seats" VALUES(25,57,0);
INSERT INTO "seats" VALUES(25,58,1);
INSERT INTO "seats" VALUES(25,59,2);
INSERT INTO "seats" VALUES(26,60,0);
INSERT INTO "seats" VALUES(26,61,1);
INSERT INTO "seats" VALUES(26,62,2);
INSERT INTO "seats" VALUES(28,64,0);
INSERT INTO "seats" VALUES(28,65,1);
INSERT INTO "seats" VALUES(28,66,2);
INSERT INTO "seats" VALUES(29,67,0);
INSERT INTO "seats" VALUES(29,68,1);
INSERT INTO "seats" VALUES(29,69,2);
INSERT INTO "seats" VALUES(31,71,0);
INSERT INTO "seats" VALUES(31,72,1);
INSERT INTO "seats" VALUES(31,73,2);
INSERT INTO "seats" VALUES(32,74,0);
INSERT INTO "seats" VALUES(32,75,1);
INSERT INTO "seats" VALUES(32,76,2);
INSERT INTO "seats" VALUES(33,77,0);
INSERT INTO "seats" VALUES(4,8,0);
INSERT INTO "seats" VALUES(11,27,0);
INSERT INTO "seats" VALUES(16,40,0);
INSERT INTO "seats" VALUES(20,48,0);
INSERT INTO "seats" VALUES(34,78,0);
INSERT INTO "seats" VALUES(27,63,0);
INSERT INTO "seats" VALUES(30,70,0);
INSERT INTO "seats" VALUES(17,41,0);
INSERT INTO "seats" VALUES(24,56,0);
INSERT INTO "seats" VALUES(35,79,0);
INSERT INTO "seats" VALUES(35,80,1);
INSERT INTO "seats" VALUES(35,81,2);
INSERT INTO "seats" VALUES(36,80,0);
INSERT INTO "seats" VALUES(36,81,1);
INSERT INTO "seats" VALUES(36,82,2);
INSERT INTO "seats" VALUES(37,79,0);
INSERT INTO "seats" VALUES(37,80,1);
CREATE TABLE stations (
	agency_id INTEGER NOT NULL, 
	"key" VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	latitude FLOAT NOT NULL, 
	longitude FLOAT NOT NULL, 
	PRIMARY KEY (agency_id, "key"), 
	FOREIGN KEY(agency_id) REFERENCES agencies (id)
);
INSERT INTO "stations" VALUES(14,'1','1',39.9,-77.7);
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
INSERT INTO "teams" VALUES(1,'sonoma',1,1,'XSN-0001C',NULL,NULL,NULL,NULL,0);
INSERT INTO "teams" VALUES(2,'franklin',2,1,'Brush Task Force 1',NULL,NULL,NULL,NULL,0);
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
INSERT INTO "timers" VALUES(25,'sonoma','RAISE',7,'2026-06-03 17:10:00.000000',3,'{}',0);
INSERT INTO "timers" VALUES(26,'sonoma','DEADLINE',5,'2026-06-03 19:00:00.000000',12,'{"deadline":"RENDEZVOUS_BY"}',0);
INSERT INTO "timers" VALUES(27,'sonoma','DEADLINE',5,'2026-06-12 17:00:00.000000',12,'{"deadline":"COMMITTED_UNTIL"}',0);
INSERT INTO "timers" VALUES(28,'sonoma','ACKNOWLEDGE',4,'2026-06-03 17:05:00.000000',12,'{}',0);
CREATE TABLE tokens (
	id INTEGER NOT NULL, 
	digest VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	role TEXT NOT NULL, 
	jurisdictions TEXT NOT NULL, 
	agency_ids JSON NOT NULL, 
	offices TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	revoked_at DATETIME, 
	PRIMARY KEY (id), 
	UNIQUE (digest)
);
INSERT INTO "tokens" VALUES(1,'0900f966acb7c323ca6f120be0ee0c76c457b96af4693ca6fd8cca541c937be9','admin (token 1)','admin','
','[]','
','2026-06-03 17:00:00.000000',NULL);
CREATE TABLE week_lists (
	id INTEGER NOT NULL, 
	jurisdiction VARCHAR NOT NULL, 
	drawn_at DATETIME NOT NULL, 
	effective_at DATETIME NOT NULL, 
	listings JSON NOT NULL, 
	kinds_requested TEXT NOT NULL, templates_requested TEXT DEFAULT '' NOT NULL, 
	PRIMARY KEY (id)
);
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
COMMIT;

-- Flink SQL tables for a Weir that runs with weir.encoding=registry.
-- They need the Kafka SQL connector and flink-sql-avro-confluent-registry.
-- Put in your brokers, your topic prefix and your registry.

-- The present rate of each source. A row goes when its source is removed.
CREATE TABLE allocations (
  id STRING,
  epoch BIGINT,
  rate DOUBLE,
  shortfall DOUBLE,
  state STRING,
  bottleneck STRING,
  routeRates ARRAY<DOUBLE>,
  routes ARRAY<ARRAY<STRING>>,
  PRIMARY KEY (id) NOT ENFORCED
) WITH (
  'connector' = 'upsert-kafka',
  'topic' = 'weir.allocations',
  'properties.bootstrap.servers' = '127.0.0.1:9092',
  'properties.isolation.level' = 'read_committed',
  'key.format' = 'raw',
  'value.fields-include' = 'EXCEPT_KEY',
  'value.format' = 'avro-confluent',
  'value.avro-confluent.url' = 'http://127.0.0.1:8081'
);

-- For writing sources. The key is 'source/' and the id, and a null takes the default.
-- A row replaces its source, so it needs a route, routes, or from and to. A deleted row removes it.
CREATE TABLE demands (
  `key` STRING,
  route ARRAY<STRING>,
  routes ARRAY<ARRAY<STRING>>,
  `from` STRING,
  `to` STRING,
  paths INT,
  maxStretch DOUBLE,
  disjoint BOOLEAN,
  demand DOUBLE,
  demandWeight DOUBLE,
  weight DOUBLE,
  `offset` DOUBLE,
  maxRate DOUBLE,
  priority INT,
  ttl DOUBLE,
  `group` STRING,
  PRIMARY KEY (`key`) NOT ENFORCED
) WITH (
  'connector' = 'upsert-kafka',
  'topic' = 'weir.topology',
  'properties.bootstrap.servers' = '127.0.0.1:9092',
  'key.format' = 'raw',
  'value.fields-include' = 'EXCEPT_KEY',
  'value.format' = 'avro-confluent',
  'value.avro-confluent.url' = 'http://127.0.0.1:8081',
  -- Links have another schema in the same topic, so the topic's subject would not suit both.
  'value.avro-confluent.subject' = 'weir.topology-demands'
);

-- For writing demands alone. The key is 'demand/' and the source's id.
-- A row stands in for that source's own demand, until it is deleted or its ttl ends.
CREATE TABLE demand_overrides (
  `key` STRING,
  demand DOUBLE,
  ttl DOUBLE,
  PRIMARY KEY (`key`) NOT ENFORCED
) WITH (
  'connector' = 'upsert-kafka',
  'topic' = 'weir.topology',
  'properties.bootstrap.servers' = '127.0.0.1:9092',
  'key.format' = 'raw',
  'value.fields-include' = 'EXCEPT_KEY',
  'value.format' = 'avro-confluent',
  'value.avro-confluent.url' = 'http://127.0.0.1:8081',
  'value.avro-confluent.subject' = 'weir.topology-demand-overrides'
);

-- For writing the states of links. The key is 'state/' and the link's id.
-- The state is 'up', 'draining' or 'down'. With a null capacity the link keeps its own.
CREATE TABLE state_overrides (
  `key` STRING,
  state STRING,
  capacity DOUBLE,
  PRIMARY KEY (`key`) NOT ENFORCED
) WITH (
  'connector' = 'upsert-kafka',
  'topic' = 'weir.topology',
  'properties.bootstrap.servers' = '127.0.0.1:9092',
  'key.format' = 'raw',
  'value.fields-include' = 'EXCEPT_KEY',
  'value.format' = 'avro-confluent',
  'value.avro-confluent.url' = 'http://127.0.0.1:8081',
  'value.avro-confluent.subject' = 'weir.topology-state-overrides'
);

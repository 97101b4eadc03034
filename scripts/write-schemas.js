// The last step of the build. The schemas are made from the compiled readers' own definitions, so they cannot go stale.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { EXPERIMENT_SCHEMA } from '../dist/experiment/experiment-schema.js';
import { schemaPath } from '../dist/files/settings/json-schema.js';
import { INSTANCE_SCHEMA } from '../dist/instance/instance-schema.js';

for (const [name, schema] of Object.entries({ experiment: EXPERIMENT_SCHEMA, instance: INSTANCE_SCHEMA })) {
  mkdirSync(dirname(schemaPath(name)), { recursive: true });
  writeFileSync(schemaPath(name), `${JSON.stringify(schema, null, 1)}\n`);
}

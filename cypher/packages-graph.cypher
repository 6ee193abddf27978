// A generated archive of 561 software packages. One runtime is a hub on which all others depend. Six fields each have
// a core library with 59 packages around it, and 200 modules depend on the runtime alone.
CREATE (runtime:Package {name: 'runtime', description: 'interpreter and standard library'})
WITH runtime, ['genome sequence', 'sky survey', 'web server', 'image filter', 'sparse matrix', 'audio codec'] AS fields,
     ['viewer', 'parser', 'tests', 'bindings', 'converter'] AS kinds
CALL (runtime, fields, kinds) {
  UNWIND fields AS field
  UNWIND range(0, 59) AS number
  CREATE (package:Package {name: replace(field, ' ', '-') + '-' + number,
                           description: field + ' ' + CASE number WHEN 0 THEN 'library' ELSE kinds[number % 5] END})
  CREATE (package)-[:DEPENDS_ON]->(runtime)
  WITH field, collect(package) AS packages
  UNWIND range(1, 59) AS number
  UNWIND [0, number / 2, number / 3] AS other
  WITH DISTINCT packages[number] AS package, packages[other] AS dependency
  CREATE (package)-[:DEPENDS_ON]->(dependency)
}
UNWIND range(0, 199) AS number
CREATE (:Package {name: 'module-' + number,
                  description: ['calendar', 'currency', 'logging', 'terminal', 'archive'][number % 5] + ' helpers'})
       -[:DEPENDS_ON]->(runtime);

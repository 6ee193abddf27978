// Loads nodes.csv and links.csv from Neo4j's import folder as (:Item)-[:LINK]->(:Item), in one transaction.
// nodes.csv needs a column `id`; links.csv needs `source` and `target`, and may have `weight`.
// Every other column becomes a property, named in lower case. See docs/reference/loading.md.
//
// Cypher cannot raise an error of its own, so a problem is handed to date(), which stops the load and quotes it.

CREATE CONSTRAINT item_id IF NOT EXISTS FOR (item:Item) REQUIRE item.id IS UNIQUE;

// A null delimiter is detected. Otherwise give ',', ';', '\t' or '|'.
UNWIND [
  {url: 'file:///nodes.csv', keys: ['id'], delimiter: null},
  {url: 'file:///links.csv', keys: ['source', 'target'], delimiter: null}
] AS file
CALL (file) {
  // The delimiter is the one that brings out the key columns in one of the first lines.
  CALL (file) {
    WITH file WHERE file.delimiter IS NULL
    LOAD CSV FROM file.url AS cells
    WITH file, cells LIMIT 20
    WITH file, toLower(reduce(text = '', cell IN cells | text + coalesce(cell, '') + ',')) AS text
    UNWIND [',', ';', '\t', '|'] AS candidate
    WITH file, candidate, [cell IN split(rtrim(text, ','), candidate) | btrim(trim(cell), '"\uFEFF\u00A0')] AS names
    WHERE all(key IN file.keys WHERE key IN names)
    WITH candidate LIMIT 1
    RETURN collect(candidate)[0] AS detected
  }

  // FIELDTERMINATOR takes only a literal, hence a branch for each.
  WITH file, coalesce(file.delimiter, detected, ',') AS delimiter
  CALL (file, delimiter) {
    WITH file WHERE delimiter = ','
    LOAD CSV FROM file.url AS cells RETURN cells, linenumber() AS line
    UNION ALL
    WITH file WHERE delimiter = ';'
    LOAD CSV FROM file.url AS cells FIELDTERMINATOR ';' RETURN cells, linenumber() AS line
    UNION ALL
    WITH file WHERE delimiter = '\t'
    LOAD CSV FROM file.url AS cells FIELDTERMINATOR '\t' RETURN cells, linenumber() AS line
    UNION ALL
    WITH file WHERE delimiter = '|'
    LOAD CSV FROM file.url AS cells FIELDTERMINATOR '|' RETURN cells, linenumber() AS line
  }
  WITH line, [cell IN cells | btrim(coalesce(cell, ''), ' \t\r\n\uFEFF\u00A0\u200B')] AS cells
  WHERE any(cell IN cells WHERE cell <> '')
  WITH collect({line: line, cells: cells}) AS rows

  // The header is the first row with the key columns. What stands above it is a title.
  WITH rows, [row IN rows[..20] WHERE all(key IN file.keys WHERE key IN [cell IN row.cells | toLower(cell)])][0] AS header
  WITH rows, header, [cell IN header.cells | toLower(cell)] AS names
  WITH header, names, [row IN rows WHERE row.line > header.line AND row.cells <> header.cells] AS rows,
       [name IN names WHERE name <> '' AND size([other IN names WHERE other = name]) > 1][0] AS repeated,
       [row IN rows WHERE any(cell IN row.cells WHERE cell CONTAINS '\uFFFD' OR cell CONTAINS '\u0000')][0] AS garbled
  WITH names, rows, CASE
    WHEN garbled IS NOT NULL THEN ' is not UTF-8 (see row ' + garbled.line + '). Save it as CSV UTF-8.'
    WHEN header IS NULL THEN ' has no header row with the column' +
      reduce(text = '', key IN file.keys | text + CASE text WHEN '' THEN ' ' ELSE ' and ' END + key) +
      '. Name the columns so, and separate them with commas, semicolons, tabs or bars.'
    WHEN repeated IS NOT NULL THEN ' has two columns named ' + repeated + '. Rename one.'
    WHEN rows = [] AND 'id' IN file.keys THEN ' has no rows under its header.'
  END AS problem
  WHERE date(file.url + problem) IS NULL

  WITH names, rows,
       [key IN file.keys + 'weight' | [i IN range(0, size(names) - 1) WHERE names[i] = key][0]] AS at,
       [i IN range(0, size(names) - 1) WHERE names[i] <> '' AND NOT names[i] IN file.keys] AS others
  // Whether the weights have decimal commas is a matter of the whole column: 1,5 shows what 1,234 and 1.234 mean.
  WITH names, rows, at, others,
       size([row IN rows WHERE row.cells[at[2]] =~ '\\d*,\\d+' AND NOT row.cells[at[2]] =~ '[1-9]\\d{0,2},\\d{3}']) AS commas,
       size([row IN rows WHERE row.cells[at[2]] =~ '\\d*\\.\\d+' AND NOT row.cells[at[2]] =~ '[1-9]\\d{0,2}\\.\\d{3}']) AS points
  WITH names, rows, at, others,
       CASE WHEN commas > 1 AND points = 0 THEN ',' WHEN points > 1 AND commas = 0 THEN '.' WHEN commas > 0 THEN '?' END AS mark
  UNWIND rows AS row
  WITH names, at, others, mark, row.cells AS cells, file.url + ', row ' + row.line + ': ' AS place
  WITH names, at, others, mark, cells, place, CASE
    WHEN any(i IN others + at[..-1] WHERE i >= size(cells)) OR any(cell IN cells[size(names)..] WHERE cell <> '')
      THEN 'the header has ' + size(names) + ' columns and this row has ' + size(cells) +
        '. Remove notes and totals, and put quotes around a value that holds the delimiter.'
    WHEN any(i IN at[..-1] WHERE cells[i] = '')
      THEN 'the column ' + names[[i IN at[..-1] WHERE cells[i] = ''][0]] + ' is empty.'
    WHEN 'id' IN file.keys AND toLower(cells[at[0]]) =~ '(grand |sub)?totals?:?|sum:?' AND '' IN cells[..size(names)]
      THEN 'this looks like a row of totals. Remove it, or give the node another id.'
  END AS problem
  WHERE date(place + problem) IS NULL

  CALL (file, names, at, others, cells) {
    WITH * WHERE 'id' IN file.keys
    CREATE (item:Item {id: cells[at[0]]})
    FOREACH (i IN [i IN others WHERE cells[i] <> ''] | SET item[names[i]] = cells[i])
  }
  CALL (file, names, at, others, mark, cells, place) {
    WITH * WHERE 'source' IN file.keys
    OPTIONAL MATCH (source:Item {id: cells[at[0]]})
    OPTIONAL MATCH (target:Item {id: cells[at[1]]})
    WITH source, target, CASE
      WHEN NOT toLower(cells[at[2]]) =~ '|#?n[/.]?a[.]?|<na>|nan|null|none|nil|unknown|missing|undefined|\\\\n|[-–—?.]+' THEN cells[at[2]]
    END AS weight
    WITH source, target, weight, toFloat(CASE
      WHEN mark = ',' AND weight =~ '[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?' THEN replace(replace(weight, '.', ''), ',', '.')
      WHEN mark = '.' AND weight =~ '[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?' THEN replace(weight, ',', '')
      WHEN mark = '?' AND weight =~ '[1-9]\\d{0,2}\\.\\d{3}' THEN null
      WHEN mark = ',' OR NOT weight =~ '[1-9]\\d{0,2},\\d{3}' THEN replace(weight, ',', '.')
    END) AS number
    WITH source, target, number, CASE
      WHEN source IS NULL THEN 'no node has the id ' + cells[at[0]] + '. Ids must match exactly, letter case too.'
      WHEN target IS NULL THEN 'no node has the id ' + cells[at[1]] + '. Ids must match exactly, letter case too.'
      WHEN weight IS NOT NULL AND (number IS NULL OR isNaN(number * 0))
        THEN 'the weight ' + weight + ' is not a plain number such as 1234.5.'
    END AS problem
    WHERE date(place + problem) IS NULL
    CREATE (source)-[link:LINK]->(target)
    FOREACH (i IN [i IN others WHERE cells[i] <> ''] | SET link[names[i]] = CASE names[i] WHEN 'weight' THEN number ELSE cells[i] END)
  }
  RETURN count(*) AS loaded
}
RETURN file.url AS file, loaded;

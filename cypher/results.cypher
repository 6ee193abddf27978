// Queries that read what bcsbm.fit wrote. Run example.cypher first.
// setup: cypher/example.cypher

// The communities, largest first.
MATCH (paper:Paper)
RETURN paper.bcsbmCommunity AS community, count(*) AS size, collect(paper.title)[..3] AS examples
ORDER BY community;

// The papers that the model is least sure of.
MATCH (paper:Paper)
RETURN paper.title AS title, paper.bcsbmCommunity AS community,
       round(paper.bcsbmMembership[paper.bcsbmCommunity], 2) AS membership
ORDER BY membership LIMIT 5;

// Links within and between communities.
MATCH (citing:Paper)-[:CITES]->(cited:Paper)
RETURN citing.bcsbmCommunity AS citingCommunity, cited.bcsbmCommunity AS citedCommunity, count(*) AS links
ORDER BY citingCommunity, citedCommunity;

// The rest of one paper's community, found through an index.
CREATE INDEX paper_community IF NOT EXISTS FOR (paper:Paper) ON (paper.bcsbmCommunity);

MATCH (paper:Paper {title: 'Adaptive join ordering'})
MATCH (other:Paper {bcsbmCommunity: paper.bcsbmCommunity})
WHERE other <> paper
RETURN other.title AS title ORDER BY title;

// Agreement with known classes.
CALL bcsbm.evaluate({nodeLabels: 'Paper', communityProperty: 'bcsbmCommunity', truthProperty: 'field'})
YIELD nmi, pairwiseF, adjustedRand
RETURN nmi, pairwiseF, adjustedRand;

// A tour for Neo4j Browser: run walkthrough-graph.cypher, then these statements one at a time.
// The guide in docs/guide says what each shows.
// setup: cypher/walkthrough-graph.cypher

// Fit, and keep the model.
CALL bcsbm.fit({nodeLabels: 'Member', attributes: ['tags', 'city'], modelName: 'market'})
YIELD communityCount, communitySizes, structure;

// What is each community about?
CALL bcsbm.communities({modelName: 'market'}) YIELD name, description;

// Draw the block graph.
MATCH blocks = (:BcsbmCommunity {modelName: 'market', level: 0})-[:BCSBM_LINKS]->() RETURN blocks;

// Browser colours by label, so give each community one.
MATCH (m:Member) SET m:$('Community' + m.bcsbmCommunity);

MATCH orders = (:Member)-[:ORDERED_FROM]->() RETURN orders;

// What does Leiden make of it?
MATCH (buyer:Member)-[:ORDERED_FROM]->(seller)
WITH gds.graph.project('orders', buyer, seller, {}, {undirectedRelationshipTypes: ['*']}) AS graph
CALL gds.leiden.write(graph.graphName, {writeProperty: 'leiden', randomSeed: 42, concurrency: 1})
YIELD communityCount
CALL gds.graph.drop('orders') YIELD graphName
RETURN communityCount;

UNWIND ['bcsbmCommunity', 'leiden'] AS method
CALL bcsbm.evaluate({nodeLabels: 'Member', communityProperty: method, truthProperty: 'group'}) YIELD nmi
RETURN method, round(nmi, 2) AS nmi;

// Why is this member where it is?
MATCH (m:Member {name: 'm2'})
CALL bcsbm.explain('market', m) YIELD attributes, neighbours
UNWIND attributes + neighbours AS reason
RETURN coalesce(reason.attribute, 'link to ' + reason.node.name) AS reason, round(reason.evidence, 1) AS evidence;

// Place a new member, without a refit.
MATCH (shop:Member {name: 'm100'})
CREATE (m:Member {name: 'newcomer', tags: ['balcony', 'tomatoes']})-[:ORDERED_FROM]->(shop)
WITH m
CALL bcsbm.predict('market', [m]) YIELD communityId, membership
SET m.bcsbmCommunity = communityId, m.bcsbmMembership = membership
WITH communityId
MATCH (c:BcsbmCommunity {modelName: 'market', level: 0, communityId: communityId})
RETURN communityId, c.name AS name;

// Whom might the newcomer order from next?
MATCH (m:Member {name: 'newcomer'})
CALL bcsbm.links('market', m, {topK: 3}) YIELD node, score
RETURN node.name AS name, node.group AS group, round(score, 2) AS score;

// A generated shop: 90 customers, 36 products and 9 brands, around three hobbies.
// `example` marks its nodes, so that they can be deleted without others of the same labels.
// `dice` holds nine fixed pseudo-random numbers per customer, so the graph is always the same.
WITH [
  {brands: ['Spoke', 'Velo', 'Crank'], tags: ['bike', 'helmet', 'tyre']},
  {brands: ['Folio', 'Quill', 'Verso'], tags: ['novel', 'atlas', 'poetry']},
  {brands: ['Sprout', 'Loam', 'Fern'], tags: ['seeds', 'spade', 'compost']}
] AS hobbies
UNWIND range(0, 35) AS number
WITH number, hobbies[number / 12] AS hobby
MERGE (brand:Brand {name: hobby.brands[number % 3], example: true})
WITH number, brand, [hobby.tags[0], hobby.tags[1 + number % 2]] AS tags
CREATE (product:Product {name: brand.name + ' ' + tags[1] + ' ' + number, tags: tags, example: true})
CREATE (product)-[:MADE_BY]->(brand)
WITH collect(product) AS products
UNWIND range(0, 89) AS number
WITH products, number,
     [x IN [k IN range(1, 9) | (number * 1009 + k * 9176) * 48271 % 2147483647] | x * x % 2147483647 % 1000] AS dice
CREATE (customer:Customer {name: 'c' + number, city: ['Leeds', 'Lyon', 'Porto', 'Graz'][dice[0] % 4], example: true})
WITH products, customer, number, dice
UNWIND range(1, 4) AS k
// One purchase in twenty is of any product.
WITH DISTINCT customer,
     products[CASE WHEN dice[k + 4] < 50 THEN dice[k] % 36 ELSE number / 30 * 12 + dice[k] % 12 END] AS product
CREATE (customer)-[:BOUGHT]->(product);

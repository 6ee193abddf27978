// A generated marketplace: 108 members in three markets, where buyers order from sellers.
// `group` is there to score the result; the fit never reads it.
// `dice` holds twenty fixed pseudo-random numbers per member, so the graph is always the same.
WITH [
  {group: 'bike buyers', size: 26, shops: 3, tags: ['cyclist', 'commuter', 'touring', 'racing']},
  {group: 'book buyers', size: 24, shops: 4, tags: ['reader', 'student', 'novels', 'poetry']},
  {group: 'plant buyers', size: 22, shops: 5, tags: ['gardener', 'balcony', 'herbs', 'roses']},
  {group: 'bike sellers', size: 13, tags: ['workshop', 'repairs', 'frames', 'wheels']},
  {group: 'book sellers', size: 12, tags: ['bookshop', 'antiques', 'maps', 'prints']},
  {group: 'plant sellers', size: 11, tags: ['nursery', 'seeds', 'bulbs', 'compost']}
] AS groups
UNWIND range(0, 5) AS g
UNWIND range(1, groups[g].size) AS place
WITH groups, groups[g] AS own, reduce(before = 0, other IN groups[..g] | before + other.size) + place AS number
WITH groups, own, number,
     [x IN [k IN range(1, 20) | (number * 1009 + k * 9176) * 48271 % 2147483647] | x * x % 2147483647 % 1000] AS dice
CREATE (member:Member {
  name: 'm' + number,
  group: own.group,
  city: ['Leeds', 'Lyon', 'Porto', 'Graz'][dice[0] % 4],
  tags: [k IN range(0, 3) WHERE dice[1 + k] < 850 - 120 * k | own.tags[k]]
      + [k IN range(0, 1) WHERE dice[5 + k] < 700 | ['newsletter', 'verified'][k]]
      + [other IN [groups[dice[7] % 6]] WHERE dice[8] < 300 AND other <> own | other.tags[dice[9] % 4]]
})
WITH groups, collect({member: member, shops: own.shops, dice: dice}) AS members
UNWIND [buyer IN members WHERE buyer.shops IS NOT NULL] AS buyer
UNWIND range(10, 14) AS k
// One order in thirty goes to any market.
WITH buyer, k, [seller IN members WHERE seller.member.group
     = groups[CASE WHEN buyer.dice[k + 5] < 33 THEN 3 + buyer.dice[k + 5] % 3 ELSE buyer.shops END].group] AS sellers
WITH DISTINCT buyer.member AS buyer, sellers[buyer.dice[k] % size(sellers)].member AS seller
CREATE (buyer)-[:ORDERED_FROM]->(seller);

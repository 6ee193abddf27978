// Two generated years of traders who rate each other from -10 to 10.
// In 2023 there are four circles. In 2024 the first two trade as one, the fourth has left,
// and a ring of 15 new accounts has come. Ratings are positive within a circle, and negative between.
// `dice` is a fixed pseudo-random number below 1000, so the graph is always the same.
UNWIND range(0, 159) AS number
CREATE (trader:Trader {number: number, circle: size([first IN [40, 80, 115, 145] WHERE first <= number]),
                       country: ['LV', 'EE', 'LT'][number % 3]})
WITH collect(trader) AS traders
UNWIND [{year: 2023, circles: [0, 1, 2, 3, null]}, {year: 2024, circles: [0, 0, 2, null, 4]}] AS period
UNWIND traders AS a
UNWIND traders AS b
WITH a, b, period.year AS year, period.circles[a.circle] AS own, period.circles[b.circle] AS other,
     (a.number * 1009 + b.number * 917611 + period.year * 7919) * 48271 % 2147483647 AS x
WITH a, b, year, own, other, x * x % 2147483647 % 1000 AS dice, x % 365 AS day
WHERE a <> b AND own IS NOT NULL AND other IS NOT NULL
  AND dice < CASE WHEN own = other AND own = 4 THEN 400 WHEN own = other THEN 150 WHEN other = 4 THEN 60 ELSE 10 END
CREATE (a)-[:RATED {
  at: date({year: year}) + duration({days: day}),
  rating: CASE WHEN own = other THEN 1 + dice % 3 WHEN other = 4 THEN -10 ELSE -1 - dice % 3 END
}]->(b);

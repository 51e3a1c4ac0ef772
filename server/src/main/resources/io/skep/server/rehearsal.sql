CREATE TABLE hives USING parquet AS
SELECT id, CAST(id % 25 AS INT) AS yard, concat('hive ', id) AS name, elt(CAST(id % 3 + 1 AS INT), 'a', 'b', 'c') AS kind
FROM range(5000);

CREATE TABLE harvests USING parquet AS
SELECT id, id * 7 % 5000 AS hive, CAST(id * 31 % 100000 / 100 AS DECIMAL(12, 2)) AS weight, id / 7 AS moisture,
  date_add(DATE '2020-01-01', CAST(id % 1500 AS INT)) AS day, timestamp_seconds(id * 1000) AS noted,
  CASE WHEN id % 9 > 0 THEN concat('jar ', id % 40) END AS label, md5(CAST(id AS STRING)) AS note, id % 2 = 0 AS sold
FROM range(20000);

SHOW TABLES;

DESCRIBE harvests;

SELECT * FROM harvests LIMIT 3000;

SELECT name, kind FROM hives WHERE id = 4321;

SELECT label, sold, count(*), sum(weight * (1 - weight / 2000)), avg(weight), min(day), max(moisture)
FROM harvests
WHERE day >= DATE '2021-01-01' AND day < DATE '2021-01-01' + INTERVAL 2 YEARS AND weight BETWEEN 1.5 AND 900
GROUP BY label, sold ORDER BY label, sold;

SELECT h.name, year(v.day) AS season, sum(CASE WHEN v.label IN ('jar 1', 'jar 2') THEN v.weight ELSE 0 END) AS total
FROM hives h, harvests v, hives n
WHERE h.id = v.hive AND n.id = h.yard AND h.kind <> 'b' AND v.note NOT LIKE '%abc%'
GROUP BY h.name, year(v.day) ORDER BY total DESC, name LIMIT 20;

WITH totals AS (SELECT hive, sum(weight) AS total FROM harvests GROUP BY hive)
SELECT substring(name, 1, 6), count(DISTINCT yard), round(avg(coalesce(total, 0)), 2)
FROM hives LEFT JOIN totals ON id = hive
WHERE total > (SELECT avg(total) FROM totals) OR id NOT IN (SELECT hive FROM harvests WHERE NOT sold)
GROUP BY ROLLUP (1);

SELECT hive, rank() OVER (PARTITION BY hive ORDER BY weight DESC), sum(weight) OVER (PARTITION BY hive)
FROM harvests WHERE label = 'jar 7'
UNION ALL
SELECT DISTINCT id, yard, 0 FROM hives h WHERE NOT EXISTS (SELECT 1 FROM harvests WHERE hive = h.id AND sold);

DROP TABLE harvests;

DROP TABLE hives;

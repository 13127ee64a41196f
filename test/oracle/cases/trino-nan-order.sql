-- engines: trino
create table t (id int, x double);
insert into t values (1, 2), (2, nan()), (3, null), (4, -1), (5, nan()), (6, infinity());

select id from t order by x nulls first, id;
select id from t order by x desc nulls first, id;
select id from t order by x, id;
select id from t order by x desc, id;
select a.id from t a join t b on a.id = b.id order by a.x nulls first, a.id;
select id, rank() over (order by x nulls first), rank() over (order by x desc nulls first), rank() over (order by x desc) from t order by id;
select id, count(*) over (order by x nulls first) from t order by id;
-- refused: the engine's frames leave out rows that it sorted into them
select id, count(*) over (order by x nulls first range between 3 preceding and current row) from t order by id;
select array_agg(id order by x nulls first, id) from t;

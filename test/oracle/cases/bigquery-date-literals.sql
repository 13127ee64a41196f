-- engines: bigquery
select '2024-03-03' - 6;
select 1 + '2024-02-28';
select '2024-02-28' + 2;
select '5' - 1;

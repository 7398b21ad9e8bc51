-- Which method has forecast the next period best?
select method, round(avg(deviation_pct), 2) as mean_deviation_pct, count(*) as backtests
from fct_flow_backtest
where horizon = 1 and not ends_with(method, '_true_totals')
group by method
order by mean_deviation_pct

#!lua flags=no-cluster,no-writes
-- The state of the whole service.

return answer({
  layout = call('GET', LAYOUT_KEY) or LAYOUT,
  totals = read_hash(TOTALS),
  workers = call('ZRANGE', WORKERS, digits(now_us), '+inf', 'BYSCORE'),
  busy_workers = call('ZCARD', LEASED),
  queued_slices = queue_length(NEW) + queue_length(CONTINUING),
})

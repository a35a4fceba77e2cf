#!lua flags=no-cluster,no-writes
-- The state of the whole service.

return answer({
  layout = call('GET', LAYOUT_KEY) or LAYOUT,
  totals = read_hash(TOTALS),
  workers = live_workers(),
  busy_workers = call('ZCARD', LEASED),
  queued_slices = queue_length(NEW) + queue_length(CONTINUING),
})

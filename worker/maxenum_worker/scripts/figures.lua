#!lua flags=no-cluster,no-writes
-- The state of the whole service.

local mark = call('GET', LAYOUT_KEY) or LAYOUT

return answer({
  layout = mark == LAYOUT_MARK and LAYOUT or mark,
  store = describe_store(),
  totals = read_hash(TOTALS),
  workers = call('ZRANGE', WORKERS, digits(now_us), '+inf', 'BYSCORE'),
  busy_workers = call('ZCARD', LEASED),
  queued_slices = queue_length(NEW) + queue_length(CONTINUING),
})

#!lua flags=no-cluster
-- Stores a batch together with the tuple that follows it, so the two never disagree.
-- ARGV[2] is the batch, ARGV[3] the tuple (empty when the range is done) and ARGV[4] the tuple of
-- a range that was split off, if any. An answer without `orders` ends the slice.

local FIRST_ESTIMATE_US, ESTIMATE_WITHIN_US = 5e5, 2e6

local job = load_job(args.job)
local lease = own_lease(job, args.range, args.epoch)
if not lease then return answer({fenced = true}) end
if args.sequence == lease.sequence then return answer({orders = orders(job, lease)}) end
notice_restart(job)
if args.sequence ~= lease.sequence + 1 then
  -- Redis has lost commits of this slice. The next slice starts from the tuple that survived.
  abandon_lease(job, lease)
  settle(job)
  return answer({fenced = true})
end

local lines, cursor, split = ARGV[2], ARGV[3], ARGV[4]
if cursor ~= call('HGET', key(job, 'cursors'), lease.range) then
  call('HDEL', key(job, 'deaths'), lease.range)
end
if cursor == '' then
  call('HDEL', key(job, 'cursors'), lease.range)
else
  call('HSET', key(job, 'cursors'), lease.range, cursor)
end
if split ~= '' then
  add_range(job, split)
  tally(TOTALS, 'splits', 1)
end

local first = job.emitted
job.emitted = first + args.count
for size, count in pairs(args.sizes) do tally(key(job, 'sizes'), size, count) end
if job.pass == 1 then job.size = math.max(job.size, args.best_size) end
if lines ~= '' then append_batch(job, first, lines) end
job.search_us = job.search_us + args.search_us
if args.estimate then
  job.progress = args.estimate.progress
  job.estimate_us = job.search_us + args.estimate.pause_s * 1e6
  call('HSET', key(job, 'record'), 'probes', args.estimate.probes)
end
tally(TOTALS, 'commits', 1)
tally(TOTALS, 'solutions', args.count)
tally(TOTALS, 'search_us', args.search_us)

local function gives_way()
  return args.give_way == 'always'
    or (args.give_way ~= 'never' and queue_length(NEW) > 0)
    or (args.give_way == 'to_any' and queue_length(CONTINUING) > 0)
end

-- One slice at a time is asked. Its answer says when the next estimate is due.
local function order_estimate()
  if job.search_us < math.max(job.estimate_us, FIRST_ESTIMATE_US) then return nil end
  job.estimate_us = job.search_us + ESTIMATE_WITHIN_US * call('HLEN', key(job, 'leases'))
  return {
    checkpoint = checkpoint(job), probes = text_of(job, 'probes') or '[]',
    showing = job.progress ~= nil, search_s = job.search_us / 1e6,
  }
end

local reply = {}
lease.sequence = args.sequence
return_share(job, lease)
renew_lease(job, lease, args.lease_s)
if cursor ~= '' and not gives_way() and may_search(job) and reserve_share(job, lease) then
  renew_lease(job, lease, args.lease_s)
  reply.orders = orders(job, lease)
  reply.orders.estimate = order_estimate()
elseif ACTIVE[job.state] then
  if args.leaving then abandon_lease(job, lease) else end_lease(job, lease) end
end
settle(job)
reply.state = job.state
return answer(reply)

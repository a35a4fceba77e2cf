#!lua flags=no-cluster
-- Stores solutions together with the tuple and tallies that follow them, so that they never
-- disagree. The solutions are a batch, or `args.segment`, which is already in the results store.
-- An answer without `orders` ends the slice.

local lines, following = ARGV[2], ARGV[3]  -- the batch, and the checkpoint after it
local cursor, split = ARGV[4], ARGV[5]     -- the range's tuple, and that of a range split off
local tally = ARGV[6]                      -- takes the place of those in `args.folded`
-- Each of these may be empty. Without a tuple the range is done.

local FIRST_ESTIMATE_US, ESTIMATE_WITHIN_US = 5e5, 2e6

local function fenced()
  if args.segment then tidy_soon(args.job) end
  return answer({fenced = true})
end

local job = load_job(args.job)
local lease = own_lease(job, args.range, args.epoch)
if not lease then return fenced() end
if args.sequence == lease.sequence then return answer({orders = orders(job, lease)}) end
notice_restart(job)
if args.sequence ~= lease.sequence + 1 or not has_tallies(job, args.folded or {}) then
  -- Redis has lost commits. The next slice starts from the tuple that survived.
  abandon_lease(job, lease)
  settle(job)
  return fenced()
end

-- XADD is the one call that can refuse its arguments, so it is the first write.
local stop = job.emitted + args.count
if lines ~= '' then append_batch(job, stop, lines, following) end
if args.segment then add_segment(job, args.segment, job.emitted, stop) end
job.emitted = stop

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
  add_to(TOTALS, 'splits', 1)
end

for size, count in pairs(args.sizes) do add_to(key(job, 'sizes'), size, count) end
if args.folded then
  for _, name in ipairs(args.folded) do call('HDEL', key(job, 'tallies'), name) end
  job.folding = nil
end
if tally ~= '' then add_tally(job, tally) end
if args.silent ~= nil then job.silent, job.progress = args.silent and '1' or nil, nil end
job.search_us = job.search_us + args.search_us
if args.estimate then
  job.progress, job.advice = args.estimate.progress, args.estimate.advice
  job.estimate_us = job.search_us + args.estimate.pause_s * 1e6
  call('HSET', key(job, 'record'), 'probes', args.estimate.probes)
end
add_to(TOTALS, 'commits', 1)
add_to(TOTALS, 'solutions', args.count)
add_to(TOTALS, 'search_us', args.search_us)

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
    state = search_state(job), probes = text_of(job, 'probes') or '[]',
    showing = job.progress ~= nil, search_s = job.search_us / 1e6,
    first = job.first, workers = math.max(1, math.min(job.workers, live_workers())),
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
if lines ~= '' or args.segment then announce(job.id) end
reply.state = job.state
return answer(reply)

#!lua flags=no-cluster
-- Trades a task for a lease on the job's first free range. The same `claim` again gets the same
-- lease, so a lost reply costs nothing.

local function describe_lease(job, lease)
  return {
    range = lease.range, epoch = lease.epoch, cursor = call('HGET', key(job, 'cursors'), lease.range),
    request = text_of(job, 'request'), state = search_state(job),
    in_order = job.workers == 1 and not job.count_only,
    graph_keys = {graph_key(job.owner, job.graph), job.other and graph_key(job.owner, job.other)},
    orders = orders(job, lease),
  }
end

local job = load_job(args.job)
if not job then return answer() end
if store_field('id') and store_field('id') ~= args.store then return answer({store_unseen = true}) end

local reply = {}
if not use_up_task(job, args.task) then
  for _, lease in ipairs(all_leases(job)) do
    if lease.claim == args.claim then reply = describe_lease(job, lease) end
  end
  save_job(job)
  return answer(reply)
end
notice_restart(job)
migrate_tallies(job)

local range = may_search(job) and call('ZRANGE', key(job, 'free'), 0, 0)[1]
local lease = {range = range, epoch = next_serial(), sequence = 0, share = 0, claim = args.claim}
if range and tonumber(call('HGET', key(job, 'deaths'), range) or 0) >= args.max_deaths then
  job.error = args.max_deaths .. ' workers in a row died on this job without progress. A plug-in '
    .. 'may have crashed, or memory run out: see the workers\' logs. The job can be resumed.'
  rest(job, 'failed')
  reply.error = job.error
elseif range and reserve_share(job, lease) then
  call('ZREM', key(job, 'free'), range)
  renew_lease(job, lease, args.lease_s)
  job.state = 'running'
  add_to(TOTALS, 'slices', 1)
  reply = describe_lease(job, lease)
end
settle(job)
return answer(reply)
